"""A paper is a folder of specs with claims. This package runs them all and writes its page."""
