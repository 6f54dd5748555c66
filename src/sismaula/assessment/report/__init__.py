"""An assessment's report, workbook and calculation sheet."""
