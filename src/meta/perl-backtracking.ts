export * from "../engine/backtrack/perl/perl-backtracker.js";
