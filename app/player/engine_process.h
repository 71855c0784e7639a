/* engine_process.h: one engine in the background, and the link to it. Nothing here waits. */
#pragma once
#include "link/message.h"

typedef struct WtEngineProcess WtEngineProcess;

typedef struct {
  int ranks;   /* more than 1 goes through mpiexec */
  int threads; /* for each rank; 0 shares out all cores but one, which is left for drawing */
} WtEngineOptions;

/** Called from the main loop. */
typedef struct {
  void (*connected)(void *data);
  void (*received)(const WtMessage *message, void *data);
  /** The engine ended unasked. The process is freed on return. `output` is the end of what it printed. */
  void (*died)(const char *cause, const char *output, void *data);
  void *data;
} WtEngineListener;

/** Ranks times threads, with which an engine of these options computes. */
int wt_engine_cores(WtEngineOptions options);

/** The path of the engine's program. Free with g_free. */
char *wt_engine_find(GError **error);

WtEngineProcess *wt_engine_process_start(WtEngineOptions options, WtEngineListener listener, GError **error);

/** Does nothing while the engine is not connected. */
void wt_engine_process_send(WtEngineProcess *process, const WtMessage *message);

/** End the engine for sending nonsense. The listener hears that it died of `cause`. */
void wt_engine_process_abandon(WtEngineProcess *process, const char *cause);

/** End the engine and give up the pointer. The listener hears no more. The default GApplication is held until
 *  the engine has gone. */
void wt_engine_process_stop(WtEngineProcess *process);
