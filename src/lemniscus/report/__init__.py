"""Self-contained HTML pages, with their figures also beside them as PNG and SVG."""
