"""Exports of KoboToolbox and ODK."""
