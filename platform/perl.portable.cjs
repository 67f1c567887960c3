// Bundlers follow the path, and run the module when it is first required.
// The `try` lets them also bundle the sources before dist/ has been built.
exports.loadPerl = () => {
  try {
    return require("../dist/perl.js");
  } catch (cause) {
    throw new Error("REG_PERL needs regcomp's dist/perl.js, which could not be loaded", { cause });
  }
};
