import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { STDOUT } from "./system.js";

const SHELLS = new Set(["sh", "ash", "bash", "dash", "ksh", "mksh", "zsh", "fish", "busybox"]);
const ACCESS_MODE = 3;
const READ_AND_WRITE = 2;

/**
 * Whether the command was started with `>&-`. Node hides that by opening /dev/null in its place, for reading and
 * writing. Programs that discard a child's output open it in the same way, but a shell opens it for writing only. So it
 * counts as closed only below a shell that has no such descriptor to hand down. Only Linux tells.
 */
export function wasOutputClosed(): boolean {
  const parent = `/proc/${process.ppid}`;
  try {
    return (
      isStandIn("/proc/self", `${STDOUT}`) &&
      SHELLS.has(readFileSync(`${parent}/comm`, "latin1").trim()) &&
      !readdirSync(`${parent}/fd`).some((fd) => isStandIn(parent, fd))
    );
  } catch {
    return false;
  }
}

function isStandIn(folder: string, fd: string): boolean {
  if (readlinkSync(`${folder}/fd/${fd}`) !== "/dev/null") return false;
  const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`${folder}/fdinfo/${fd}`, "latin1"))?.[1] ?? "";
  return (Number.parseInt(flags, 8) & ACCESS_MODE) === READ_AND_WRITE;
}
