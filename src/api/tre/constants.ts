/** TRE's name for success. */
export const REG_OK = 0;
/** Accepted and ignored: groups always follow POSIX's rule. */
export const REG_RIGHT_ASSOC = 0;
/** For `regexec`. Accepted and ignored, since the engine is chosen for you. */
export const REG_APPROX_MATCHER = 0x1000;
/** For `regexec`. Accepted and ignored, since the engine is chosen for you. */
export const REG_BACKTRACKING_MATCHER = 0x2000;
