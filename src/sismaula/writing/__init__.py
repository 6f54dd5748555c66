"""Documents, charts, maps, workbooks and atomic files. Nothing here knows a job."""
