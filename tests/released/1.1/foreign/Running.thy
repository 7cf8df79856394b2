theory Running
  imports PRJ_12_01.PRJ_12_01__EXIT
begin

definition G :: "(string DT_symbol, string DT_symbol, string DT_symbol) epda" where
  "G \<equiv> \<lparr>
    epda_states = {cons_symbol_base ''p0'', cons_symbol_base ''p3'', cons_symbol_base ''p4'', cons_symbol_base ''p1'', cons_symbol_base ''p2''},
    epda_events = {cons_symbol_base ''a'', cons_symbol_base ''b'', cons_symbol_base ''d''},
    epda_gamma = {cons_symbol_base ''$'', cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]},
    epda_delta = {
      \<lparr>edge_src = cons_symbol_base ''p0'', edge_event = Some (cons_symbol_base ''a''), edge_pop = [cons_symbol_base ''$''], edge_push = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2], cons_symbol_base ''$''], edge_trg = cons_symbol_base ''p0''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p0'', edge_event = Some (cons_symbol_base ''a''), edge_pop = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2], cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_trg = cons_symbol_base ''p0''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p0'', edge_event = Some (cons_symbol_base ''b''), edge_pop = [cons_symbol_base ''$''], edge_push = [cons_symbol_base ''$''], edge_trg = cons_symbol_base ''p1''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p0'', edge_event = Some (cons_symbol_base ''b''), edge_pop = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_trg = cons_symbol_base ''p1''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p1'', edge_event = Some (cons_symbol_base ''b''), edge_pop = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = cons_symbol_base ''p2''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p2'', edge_event = Some (cons_symbol_base ''d''), edge_pop = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = cons_symbol_base ''p1''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p2'', edge_event = None, edge_pop = [cons_symbol_base ''$''], edge_push = [cons_symbol_base ''$''], edge_trg = cons_symbol_base ''p2''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p1'', edge_event = None, edge_pop = [cons_symbol_base ''$''], edge_push = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2], cons_symbol_base ''$''], edge_trg = cons_symbol_base ''p3''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p3'', edge_event = None, edge_pop = [cons_symbol_base [CHR 0xE2, CHR 0x80, CHR 0xA2]], edge_push = [], edge_trg = cons_symbol_base ''p1''\<rparr>,
      \<lparr>edge_src = cons_symbol_base ''p3'', edge_event = Some (cons_symbol_base ''a''), edge_pop = [cons_symbol_base ''$''], edge_push = [cons_symbol_base ''$''], edge_trg = cons_symbol_base ''p4''\<rparr>},
    epda_initial = cons_symbol_base ''p0'',
    epda_box = cons_symbol_base ''$'',
    epda_marking = {cons_symbol_base ''p3'', cons_symbol_base ''p4''}\<rparr>"

end
