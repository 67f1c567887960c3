exports.loadPerl = () => require("../dist/perl.cjs");
