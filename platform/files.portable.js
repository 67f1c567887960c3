function unavailable() {
  throw new Error("GrepFiles and FindFiles need a file system, and so run only in Node");
}

export { unavailable as listFiles, unavailable as readText };
