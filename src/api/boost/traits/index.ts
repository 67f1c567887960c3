export { imbuedLocale, localeWithTraits } from "./adapter.js";
export { get_message_catalogue, type message_catalogue, set_message_catalogue } from "./catalogue.js";
export { type char_class_type, regex_traits } from "./regex-traits.js";
