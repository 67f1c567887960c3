import * as core from "regcomp";
import * as boost from "regcomp/boost";
import * as gnu from "regcomp/gnu";
import * as pattern from "regcomp/pattern";
import "./job.js";

job({ core, boost, gnu, pattern }).then((answer) => console.log(JSON.stringify(answer)));
