"""One graph, the cycle 1 → 2 → 3 → 1, in every text format."""

CYCLE = "1>2:1.5 2>3:2 3>1:4"

SAMPLES = {
    "csv": 'Source,Target,Type,Weight,Note\n1,2,Directed,1.5,"é, x"\n2,3,,2,\n3,1,Directed,4,y\n',
    "edgelist": "# a ring\n3 3\n1 2 1.5\n2 3 2\n3 1 4\n",
    "matrix": ";1;2;3\n1;0;1,5;\n2;;0;2\n3;4;∞;0\n",
    "graphml": """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight" attr.type="double"><default>4</default></key>
<graph edgedefault="directed">
<node id="1" x="0" y="0"/><node id="2" x="1" y="0"/><node id="3" x="0" y="1"/>
<edge source="1" target="2"><data key="w">1.5</data></edge>
<edge source="2" target="3"><data key="w">2</data></edge>
<edge source="3" target="1"/>
</graph></graphml>
""",
    "gexf": """<gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="lanes" type="integer"/></attributes>
<nodes><node id="a" label="1"><viz:position x="1" y="2"/></node>
<node id="b" label="2"/><node id="c" label="3"/></nodes>
<edges><edge source="a" target="b" weight="1.5"/><edge source="b" target="c" weight="2"/>
<edge source="c" target="a" weight="4"><attvalues><attvalue for="0" value="2"/></attvalues></edge>
</edges></graph></gexf>
""",
    "gml": """Creator "a program"
graph [ directed 1
 node [ id 0 label "1" graphics [ x 1.0 y 2.0 ] ] node [ id 1 label "2" ] node [ id 2 label "3" ]
 edge [ source 0 target 1 value 1.5 ]
 edge [ source 1 target 2 value 2 ]
 edge [ source 2 target 0 value 4 ] ]
""",
    "pajek": """*Network ring
*Vertices 3
1 "1" 0.1 0.2
*Arcs
1 2 1.5 c Red
2 3 2
*Matrix
0 0 0
0 0 0
4 0 0
""",
    "dot": """/* a ring */ strict digraph "G" {
 edge [weight=2]; 1 [pos="0,1!", label=<<b>one</b>>]
 1 -> 2 [weight="1.5"]
 subgraph s { 2:n -> {3} } // the default
 3 -> 1 [weight=4, color=red];
}
""",
    "json": """{"directed": true,
 "nodes": [{"id": "1", "x": 0, "y": 1}, {"id": "2"}, {"id": "3"}],
 "links": [{"source": 0, "target": 1, "value": 1.5}, {"source": 1, "target": 2, "value": 2},
  {"source": 2, "target": 0, "value": 4, "data": {"by": ["bus"]}}]}
""",
    "dimacs": """c a ring
p sp 3 3
c name 1 "1"
c at 1 0 0
a 1 2 1.5
c attributes {"by": "bus"}
a 2 3 2
a 3 1 4
""",
    "mtx": "%%MatrixMarket matrix coordinate real general\n%\n3 3 3\n1 2 1.5\n2 3 2\n3 1 .4e1\n",
    "tntp": """<NUMBER OF NODES> 3
<NUMBER OF LINKS> 3
<END OF METADATA>
~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;
\t1\t2\t900\t7\t1.5\t;
\t2\t3\t900\t7\t2\t;
\t3\t1\t900\t7\t4;
""",
    "mermaid": "flowchart LR\n 1 -->|1.5| 2(2) -- 2 --> 3 %% on\n 3 == 4 ==> 1\n",
}

# These have no opening to know them by.
UNMARKED = {
    "adjlist": "a: b, c\nb: c\nc: a\n",
    "sif": "a pp b c\nb pp c\nc pp a\nc pd a\n",
    "tgf": "1 a\n2 b\n3 c\n#\n1 2\n1 3 by bus\n2 3\n3 1\n",
}

# A TSPLIB instance is a complete graph.
TSPLIB = """NAME: pair
TYPE: ATSP
DIMENSION: 2
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
9999 0 7
9999
EOF
"""
