"""Recommendation ITU-R SF.674-3: GSO satellites above the pfd threshold, into fixed-service receivers."""
