// Usage: node scripts/release/publish.mjs FOLDER [TAG]
// Publishes the tarball in FOLDER as the release of the git tag TAG. Without a tag it is a dry run, and so it is under
// npm_config_dry_run. npm logs in by itself, as a trusted publisher.
import { execFileSync } from "node:child_process";
import { fail } from "../fail.mjs";
import { TARGETS } from "../prebuilds/targets.mjs";
import { npm, tarballIn } from "./npm.mjs";

const [folder, tag] = process.argv.slice(2);
const tarball = tarballIn(folder ?? fail("Usage: node scripts/release/publish.mjs FOLDER [TAG]"));
const tar = (options, ...members) => execFileSync("tar", [options, tarball, ...members], { encoding: "utf8" });

const { version } = JSON.parse(tar("-xzOf", "package/package.json"));
if (tag && tag !== `v${version}`) fail(`The tag is ${tag}, but the package's version is ${version}.`);
const files = tar("-tzf").split("\n");
const missing = TARGETS.filter(({ file }) => !files.includes(`package/${file}`)).map(({ name }) => name);
if (missing.length > 0) fail(`The tarball has no addon for ${missing.join(", ")}.`);

const channel = /^[\d.]+-/.test(version) ? "next" : "latest";
npm(["publish", tarball, "--tag", channel, ...(tag ? [] : ["--dry-run"])], folder);
