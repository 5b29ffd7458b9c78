import os

from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    phases=[Phase.generate] if "MUTATION_TESTING" in os.environ else list(Phase),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
