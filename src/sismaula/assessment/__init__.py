"""The main job: from a survey to priorities, with their reasons."""
