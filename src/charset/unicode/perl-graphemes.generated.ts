// Written by scripts/generate-unicode.mjs from Unicode 17.0.0.

export const GRAPHEME_BREAKS: Readonly<Record<string, string>> = {
  "CR": "j]",
  "Control": "]f_^_n#`#^k]2.^]52a]@B^]`^vc5^l37:^]4dh8$jl$&%^`3)bd)7.u|$`B`4d23`",
  "Extend": "#u2`7ec+e/^_]_^_^_],_g4^qn])`c`b`^_`'^]|w?_g>^eg]v`_e___a/^_?^e.^t_|;^]_]bdb]ach^{]>^]_]``f]g]h^x]`^=^]b^b^`_a]|^a]i^=^]ba_^b]r^tb_]>^]_^_`f]e_h^|]?^]_]j]g],^]a];^]__c__`e^i^{]>^]`^_]a__`e^i^z^=^^_]``f]g]h^{],_]b]`__]f]5_]`cjd&`]`eic-_^y]_]_];^j_a_^cg_&^g]*``_b_^`^w^b_n`k]`^d]m]#s_6z`z_{^|^$_^_cf]`gg]1^__]9`^&^]:`_b^g]d_?c^`]>^]_c_]_]`ddf`]4^0^`hr`4^fb_*^ej^$^``b<^]_^a]_a<^d`^<a__i_cb]d]a^*cB^0m]'c#^BB__1a]$`|.nb-`^81z`_f$^^4_^4e]a]b]w^c];a^xnk]*^dwg_]0^_4^]```^`](^]'_b`^`^j]f]3^]7^]__`^c^_].^^f]2d]`]b]4<p]%tlnl2h^Ao]&d]9aa*7^__^c`,^_b])b^An`%_aAf^1_b*_g5^`?`]:^k-^]`^h_5^``^e]A^_(^a_dB^]j^8^e_]f``]#`_``d]`]Aa]ads^=^^_]_]j]g]lcaa'_]`b_]`]__b__]l^9_d`__]u]5_]`b_]`]_^_^/d]``d^_^y^9_d`]_^.`]_]`d)`]_]``_a'ee_^9d]h`b]4a``^b]$^f,^b``f]gb`_2^i_^*c]___]-cc_b_]6_r`c_^_^>`ba]_^_c_],_^a]_]?g^i^8^ac_u])*b]dk,)hha_$1_a?^c<#^]#_`5_]i^/(p^%6a0^`sBmaabfd`c|`8a_?@^9^b4^f]l]ta_k4-^c_m`c_^_a(`]$bc;h]A^`@l`Bd^7d]`]e^c]>kc1`c48_a$$&uB_$a2d",
  "L": "#+aB_$#)^y",
  "LF": "g]",
  "Prepend": "#3^b;c]5^]$i^4_]/&^]2>#_]m]8d^1m]1.^]_]&gb@r]?j]",
  "Regional_Indicator": ")2?`v",
  "SpacingMark": "&+_];^]`_f`_^6^^?^^d^`^:^]>^_&_]>^_f]_^9^^@^]d^`^6`]_^a___8^_A^`A^^>^]`]_^2^]l^?^^c___9^^0_^dcq^#_]#a].a^#_]5b]g^w^0^]5<^]ed_^>g``_b^_b$d^>^]_]sb5a]=^`$_]|]b^#_]`__]9^df^/b]s]/<%^^`]<_^6^l2a]4^]4^^b^`^3`^`^v]Aa]`^c]1d^_^_^_]7#v]_]#a]1^_b^7`]v^?^]4^_g]l]A__a^0b_#^^?^]_``^`^s^9_^m]_^+`_f^a]/`^d]_^_]`]2d^d``]5`_f^_]1`]_^2`]e])e_g]<da_^e]_]2a_f`b]8_]{^B^]-c]a]_]+c]l].`]e]`]9cab^_]Bg^j]4^^f^.2m_(4`9^",
  "T": "+0a:_/14^3^",
  "V": "#.a*_,34^s@/(^]a`",
  "ZWJ": "0#e]",
  "Extended_Pictographic": ",b]b]1?d]j]<c]t]>_bm^3h^j]*b]wgb_+c]+d^h]g]>^`_ag]`]`^`]b]`]_^`]a]a^f_c]_]chi^`]_^_]p]`^pb_]_^a^c]`^b^i^c^`]c^_]_^r^cb_``]b]`]`b_]`]_]_]d]a]d]h^m]`]b]_]b__]i^4^_g]l]l]8h^3k_q^7^]b]>)^]j]=o]_]..2`]+^`(`hm^m]l^)^f4`^j^l]`fq:^ykh]r]`e_`gsd>b`2``^__`5_`__`c@d_A^ib_te^`dj]```]b^k^`]f^g]c_j_f_`]_]b]d]a]d8_4^(_cd`ma]_b`i>c(^j`<^dhb,^d|^j``jg)^j1^_f_;b<_dl4a$e@|"
};
