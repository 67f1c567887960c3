import { fnmatch } from "regcomp";

console.log(JSON.stringify([fnmatch("*.c", "a.c"), fnmatch("*.c", "a.h")]));
