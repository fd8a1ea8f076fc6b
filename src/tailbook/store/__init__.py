"""The table format, and reading it through DuckDB."""
