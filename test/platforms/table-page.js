// Runs in a browser: does the toolchains' job, and then answers the server's requests with the package.
import * as core from "regcomp";
import * as boost from "regcomp/boost";
import * as gnu from "regcomp/gnu";
import * as pattern from "regcomp/pattern";
import "regcomp/unicode-names";
import { answerWith } from "../../src/conformance/targets/c-interface.js";

const post = async (body) => (await fetch("/", { method: "POST", body: JSON.stringify(body) })).json();

async function work() {
  let requests = await post({ agent: navigator.userAgent, done: await job({ core, boost, gnu, pattern }) });
  while (requests.length > 0) {
    const answers = [];
    for (const request of requests) {
      answers.push(await answerWith(core, request).catch((error) => ({ failure: `threw ${error}` })));
    }
    requests = await post({ answers });
  }
}

work().catch((error) => post({ error: `${error}\n${error.stack}` }));
