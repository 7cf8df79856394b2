<?xml version="1.0" encoding="UTF-8"?>
<root xsi:noNamespaceSchemaLocation="cosy.xsd" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <string_symbol id="q0" string="p0" />
  <string_symbol id="q1" string="p3" />
  <string_symbol id="q2" string="p4" />
  <string_symbol id="q3" string="p1" />
  <string_symbol id="q4" string="p2" />
  <string_symbol id="e0" string="a" />
  <string_symbol id="e1" string="b" />
  <string_symbol id="e2" string="d" />
  <string_symbol id="s0" string="$" />
  <string_symbol id="s1" string="•" />
  <epda_step_label id="edge0" edge_src="q0" edge_event="e0" edge_pop="s0" edge_push="s1 s0" edge_trg="q0" />
  <epda_step_label id="edge1" edge_src="q0" edge_event="e0" edge_pop="s1" edge_push="s1 s1" edge_trg="q0" />
  <epda_step_label id="edge2" edge_src="q0" edge_event="e1" edge_pop="s0" edge_push="s0" edge_trg="q3" />
  <epda_step_label id="edge3" edge_src="q0" edge_event="e1" edge_pop="s1" edge_push="s1" edge_trg="q3" />
  <epda_step_label id="edge4" edge_src="q3" edge_event="e1" edge_pop="s1" edge_trg="q4" />
  <epda_step_label id="edge5" edge_src="q4" edge_event="e2" edge_pop="s1" edge_trg="q3" />
  <epda_step_label id="edge6" edge_src="q4" edge_pop="s0" edge_push="s0" edge_trg="q4" />
  <epda_step_label id="edge7" edge_src="q3" edge_pop="s0" edge_push="s1 s0" edge_trg="q1" />
  <epda_step_label id="edge8" edge_src="q1" edge_pop="s1" edge_trg="q3" />
  <epda_step_label id="edge9" edge_src="q1" edge_event="e0" edge_pop="s0" edge_push="s0" edge_trg="q2" />
  <epda id="input" epda_states="q0 q1 q2 q3 q4" epda_events="e0 e1 e2" epda_gamma="s0 s1" epda_delta="edge0 edge1 edge2 edge3 edge4 edge5 edge6 edge7 edge8 edge9" epda_initial="q0" epda_eos="s0" epda_marking="q1 q2" />
</root>
