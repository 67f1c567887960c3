// "regcomp/unicode-names": importing it puts Unicode's character names into a bundle.
globalThis[Symbol.for("regcomp.unicodeNames")] = () => require("./unicode/names.json");
