require("./job.js");

job({
  core: require("regcomp"),
  boost: require("regcomp/boost"),
  gnu: require("regcomp/gnu"),
  pattern: require("regcomp/pattern"),
}).then((answer) => console.log(JSON.stringify(answer)));
