/* layout.h: the files of a run folder, for those who write it and those who read it. The names are public. */
#pragma once

#define WT_CASE_FILE "case.yaml"
#define WT_HISTORY_FILE "history.csv"
#define WT_SUMMARY_FILE "summary.json"
#define WT_CHECKPOINT_FILE "checkpoint.h5"
#define WT_SERIES_FILE "fields.hdf.series"
#define WT_FIELDS_FOLDER "fields"     /* of the snapshots: see snapshot_layout.h */
#define WT_SCHEME_FILE ".scheme.json" /* names the scheme while there is no summary to do so */
#define WT_LOCK_FILE ".lock"          /* held with flock while an engine writes the folder */
