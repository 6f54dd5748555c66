"""OpenQuake's fragility models and jobs."""
