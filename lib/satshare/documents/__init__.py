"""An executed notebook as HTML, Word, Excel and JSON, and putting those in place."""
