theory Released_Automaton
  imports PRJ_07.PRJ_07__EXIT
begin

definition G :: "(string, string, string) epda" where
  "G \<equiv> \<lparr>
    epda_states = {''p0'', ''p3'', ''p4'', ''p1'', ''p2''},
    epda_events = {''a'', ''b'', ''d''},
    epda_gamma = {''$'', [CHR 0xE2, CHR 0x80, CHR 0xA2]},
    epda_delta = {
      \<lparr>edge_src = ''p0'', edge_event = Some ''a'', edge_pop = [''$''], edge_push = [[CHR 0xE2, CHR 0x80, CHR 0xA2], ''$''], edge_trg = ''p0''\<rparr>,
      \<lparr>edge_src = ''p0'', edge_event = Some ''a'', edge_pop = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [[CHR 0xE2, CHR 0x80, CHR 0xA2], [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_trg = ''p0''\<rparr>,
      \<lparr>edge_src = ''p0'', edge_event = Some ''b'', edge_pop = [''$''], edge_push = [''$''], edge_trg = ''p1''\<rparr>,
      \<lparr>edge_src = ''p0'', edge_event = Some ''b'', edge_pop = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_trg = ''p1''\<rparr>,
      \<lparr>edge_src = ''p1'', edge_event = Some ''b'', edge_pop = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = ''p2''\<rparr>,
      \<lparr>edge_src = ''p2'', edge_event = Some ''d'', edge_pop = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = ''p1''\<rparr>,
      \<lparr>edge_src = ''p2'', edge_event = None, edge_pop = [''$''], edge_push = [''$''], edge_trg = ''p2''\<rparr>,
      \<lparr>edge_src = ''p1'', edge_event = None, edge_pop = [''$''], edge_push = [[CHR 0xE2, CHR 0x80, CHR 0xA2], ''$''], edge_trg = ''p3''\<rparr>,
      \<lparr>edge_src = ''p3'', edge_event = None, edge_pop = [[CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = ''p1''\<rparr>,
      \<lparr>edge_src = ''p3'', edge_event = Some ''a'', edge_pop = [''$''], edge_push = [''$''], edge_trg = ''p4''\<rparr>},
    epda_initial = ''p0'',
    epda_box = ''$'',
    epda_marking = {''p3'', ''p4''}\<rparr>"

end
