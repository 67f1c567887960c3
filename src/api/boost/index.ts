export { type error_type, regbase, regex_constants, type syntax_option_type } from "./constants.js";
export { regex_grep, regex_split } from "./grep.js";
export {
  regex_iterator,
  regex_iterator as sregex_iterator,
  regex_iterator as cregex_iterator,
  regex_iterator as wsregex_iterator,
  regex_iterator as wcregex_iterator,
  regex_iterator as u32regex_iterator,
  regex_iterator as make_regex_iterator,
  regex_iterator as make_u32regex_iterator,
  regex_token_iterator,
  regex_token_iterator as sregex_token_iterator,
  regex_token_iterator as cregex_token_iterator,
  regex_token_iterator as wsregex_token_iterator,
  regex_token_iterator as wcregex_token_iterator,
  regex_token_iterator as u32regex_token_iterator,
  regex_token_iterator as make_regex_token_iterator,
  regex_token_iterator as make_u32regex_token_iterator,
} from "./iterators.js";
export * from "./match-flags.js";
export {
  type format_type,
  match_results,
  match_results as smatch,
  match_results as cmatch,
  match_results as wsmatch,
  match_results as wcmatch,
  match_results as u16match,
  match_results as u32match,
} from "./match-results.js";
export {
  basic_regex,
  basic_regex as regex,
  basic_regex as wregex,
  make_u32regex,
  reg_expression,
  u32regex,
} from "./regex.js";
export { RegEx } from "./regex-class.js";
export { regex_error, regex_error as bad_expression, regex_error as bad_pattern } from "./regex-error.js";
export {
  regex_format,
  regex_replace,
  regex_replace as regex_merge,
  regex_replace as u32regex_replace,
} from "./replace.js";
export { regex_match, regex_match as u32regex_match, regex_search, regex_search as u32regex_search } from "./search.js";
export {
  sub_match,
  sub_match as ssub_match,
  sub_match as csub_match,
  sub_match as wssub_match,
  sub_match as wcsub_match,
} from "./sub-match.js";
export type { output_iterator } from "./texts.js";
export {
  type char_class_type,
  get_message_catalogue,
  type message_catalogue,
  regex_traits,
  set_message_catalogue,
} from "./traits/index.js";
