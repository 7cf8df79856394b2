theory Released_Grammar
  imports PRJ_09.PRJ_09__EXIT
begin

definition G :: "(string, string) cfg" where
  "G \<equiv> \<lparr>
    cfg_nonterminals = {[CHR ''S'', CHR 0x27], ''L[p0.$]'', ''L[p0.a1.$]'', ''L[p1.$]'', [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''3'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR ''a'', CHR ''6'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR ''a'', CHR ''5'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']'']},
    cfg_events = {[CHR 0xE2, CHR 0x8B, CHR 0x84], ''a'', ''b'', ''d''},
    cfg_initial = [CHR ''S'', CHR 0x27],
    cfg_productions = {
      \<lparr>prod_lhs = [CHR ''S'', CHR 0x27], prod_rhs = [teB [CHR 0xE2, CHR 0x8B, CHR 0x84], teA ''L[p0.$]'', teB [CHR 0xE2, CHR 0x8B, CHR 0x84]]\<rparr>,
      \<lparr>prod_lhs = ''L[p0.$]'', prod_rhs = [teB ''a'', teA ''L[p0.a1.$]'']\<rparr>,
      \<lparr>prod_lhs = ''L[p0.$]'', prod_rhs = [teB ''b'', teA ''L[p1.$]'']\<rparr>,
      \<lparr>prod_lhs = ''L[p0.a1.$]'', prod_rhs = [teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], teA ''L[p1.$]'']\<rparr>,
      \<lparr>prod_lhs = ''L[p1.$]'', prod_rhs = [teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''3'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], prod_rhs = [teB ''a'', teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''3'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR '']''], prod_rhs = []\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], prod_rhs = [teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], prod_rhs = [teB ''a'', teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], prod_rhs = [teB ''b'', teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], prod_rhs = [teB ''d'', teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR ''a'', CHR ''6'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR ''a'', CHR ''2'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], prod_rhs = [teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''0'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], prod_rhs = [teB ''b'', teA [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR ''a'', CHR ''5'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']'']]\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''2'', CHR ''.'', CHR ''a'', CHR ''6'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''1'', CHR '']''], prod_rhs = []\<rparr>,
      \<lparr>prod_lhs = [CHR ''L'', CHR ''['', CHR ''p'', CHR ''1'', CHR ''.'', CHR ''a'', CHR ''5'', CHR ''.'', CHR 0xE2, CHR 0x80, CHR 0xA2, CHR ''.'', CHR ''p'', CHR ''2'', CHR '']''], prod_rhs = []\<rparr>}\<rparr>"

definition G_end_marker :: "string" where
  "G_end_marker \<equiv> [CHR 0xE2, CHR 0x8B, CHR 0x84]"

end
