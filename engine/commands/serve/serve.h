/* serve.h: the engine as the window's background process. */
#pragma once

/** Given the whole command line `wavetank-engine serve SOCKET [--threads N]`: connect to
 * the window's socket and run the case that it sends, as link/message.h describes, until it hangs up.
 * Starts and stops the libraries itself. Returns the exit status. */
int wt_serve_command(int argc, char **argv);
