theory Released_Parser
  imports PRJ_08.PRJ_08__EXIT
begin

definition G :: "(string, string, nat option) parser" where
  "G \<equiv> \<lparr>
    parser_nonterms = {''1'', ''4'', ''2'', ''3'', ''6'', ''8'', ''5'', ''7'', ''15'', ''13'', ''9'', ''11'', ''12'', ''14'', ''22'', ''18'', ''20'', ''16'', ''17'', ''25'', ''23'', ''19'', ''26'', ''21'', ''27'', ''24'', ''29'', ''28'', ''30''},
    parser_events = {[CHR 0xE2, CHR 0x8B, CHR 0x84], ''a'', ''b'', ''d''},
    parser_initial = ''1'',
    parser_marking = {''4''},
    parser_rules = {
      \<lparr>rule_lpop = [''1''], rule_rpop = [''a''], rule_lpush = [''1'', ''2''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''1''], rule_rpop = [''b''], rule_lpush = [''1'', ''3''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''1'', ''2'', ''6''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''1'', ''4''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''1'', ''3'', ''8''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''1'', ''4''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''2''], rule_rpop = [''a''], rule_lpush = [''2'', ''5''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''2'', ''7'', ''15''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''2'', ''6''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''2'', ''5'', ''13''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''2'', ''7''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''3'', ''9''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''3'', ''8''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''3''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''3'', ''9''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''5''], rule_rpop = [''a''], rule_lpush = [''5'', ''11''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''5''], rule_rpop = [''b''], rule_lpush = [''5'', ''12''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''5'', ''14'', ''22''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''5'', ''13''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''5'', ''11'', ''18''], rule_rpop = [''d''], rule_lpush = [''5'', ''14''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''5'', ''12'', ''20''], rule_rpop = [''d''], rule_lpush = [''5'', ''14''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''7'', ''9''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''7'', ''15''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''7''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''7'', ''9''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''11''], rule_rpop = [''a''], rule_lpush = [''11'', ''16''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''11'', ''17'', ''25''], rule_rpop = [''d''], rule_lpush = [''11'', ''18''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''11'', ''16'', ''23''], rule_rpop = [''b''], rule_lpush = [''11'', ''17''], rule_rpush = [''b'']\<rparr>,
      \<lparr>rule_lpop = [''12''], rule_rpop = [''b''], rule_lpush = [''12'', ''19''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''12'', ''19'', ''26''], rule_rpop = [''d''], rule_lpush = [''12'', ''20''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''14''], rule_rpop = [''d''], rule_lpush = [''14'', ''21''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''14'', ''21'', ''27''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''14'', ''22''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''16''], rule_rpop = [''a''], rule_lpush = [''16'', ''11''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''16''], rule_rpop = [''b''], rule_lpush = [''16'', ''12''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''16'', ''24'', ''29''], rule_rpop = [''b''], rule_lpush = [''16'', ''23''], rule_rpush = [''b'']\<rparr>,
      \<lparr>rule_lpop = [''16'', ''11'', ''18''], rule_rpop = [''d''], rule_lpush = [''16'', ''24''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''16'', ''12'', ''20''], rule_rpop = [''d''], rule_lpush = [''16'', ''24''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''17''], rule_rpop = [''b''], rule_lpush = [''17'', ''19''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''17'', ''19'', ''26''], rule_rpop = [''d''], rule_lpush = [''17'', ''25''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''19''], rule_rpop = [''d''], rule_lpush = [''19'', ''26''], rule_rpush = [''d'']\<rparr>,
      \<lparr>rule_lpop = [''21''], rule_rpop = [[CHR 0xE2, CHR 0x8B, CHR 0x84]], rule_lpush = [''21'', ''27''], rule_rpush = [[CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>rule_lpop = [''24''], rule_rpop = [''d''], rule_lpush = [''24'', ''28''], rule_rpush = []\<rparr>,
      \<lparr>rule_lpop = [''24'', ''28'', ''30''], rule_rpop = [''b''], rule_lpush = [''24'', ''29''], rule_rpush = [''b'']\<rparr>,
      \<lparr>rule_lpop = [''28''], rule_rpop = [''b''], rule_lpush = [''28'', ''30''], rule_rpush = [''b'']\<rparr>},
    parser_marker = (\<lambda>r. None),
    parser_bottom = [CHR 0xE2, CHR 0x8B, CHR 0x84]\<rparr>"

end
