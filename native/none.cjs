exports.loadAddon = () => {
  throw new Error("addons load only in Node");
};
