// A small file or set of files for each format, with the quirks of the real ones.

export const DBLP = `<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE dblp SYSTEM "dblp.dtd">
<dblp>
<article key="j/1"><author>J&ouml;rg M</author><author>Wei Wang 0001</author>
<title>On <i>k</i>-Means &amp; Müsli.</title><year>2001</year><journal>CoRR</journal><cite>c/2</cite><cite>...</cite>
</article><inproceedings key="c/2"><author>Joerg M</author><author>Wei Wang 0002</author>
<title>Mining&#x1;the Graphs</title><year>2005</year><booktitle>KDD (2)</booktitle></inproceedings>
<proceedings key="c/0"><editor>Ed</editor><title>KDD 2005</title></proceedings>
<www key="homepages/1"><author>J&#246;rg M</author><author>Joerg M</author><title>Home Page</title></www>
</dblp>
`;

export const AMINER_ARRAY = `[
{ "_id" : "a", "title" : "NumberInt(3) \\"{#N#NaN", "year" : NumberInt(2011), "n" : NaN,
  "authors" : [ { "_id" : 9007199254740993, "name" : "Zoë" }, { "_id" : "", "name" : "Bo" } ],
  "venue" : { "raw" : " KDD " }, "references" : [ "b" ] }
,{"id":"b","title":"Two\\\\","year":null,"authors":["Bo"],"venue":"null"}
]
`;

export const SITE = {
  'Comments.xml': `<comments>
<row Id="1" PostId="2" UserId="30" CreationDate="2020-01-03T00:00:00.000" Text="a\u2028b&#x1;" />
<row Id="2" PostId="1" UserId="10" CreationDate="2020-01-04T00:00:00.000" />
<row Id="3" PostId="1" UserId="-1" CreationDate="2020-01-04T00:00:00.000" />
</comments>`,
  'Posts.xml': `<!-- licence --><?xml version="1.0" encoding="utf-8"?><posts>
<row Id="2" PostTypeId="2" ParentId="1" OwnerUserId="20" CreationDate="2020-01-02T00:00:00.000" Score="1" />
<row Id="1" PostTypeId="1" OwnerUserId="10" CreationDate="2019-01-01T00:00:00.000" Score="2" Title="Ale?" Tags="&lt;ale&gt;&lt;c++&gt;" />
<row Id="3" PostTypeId="2" OwnerUserId="20" CreationDate="2020-01-02T00:00:00.000" />
<row Id="4" PostTypeId="5" CreationDate="2020-01-02T00:00:00.000" />
</posts>`,
  'Users.xml': '<users><row Id="10" DisplayName="Zoë" /><row Id="99" DisplayName="Idle" /></users>',
};

export const MOVIELENS_CSV = {
  'movies.csv': 'movieId,title,genres\n1,"Café, The (1995)",Comedy|Drama\n2,Up: 2 (2009),(no genres listed)\n',
  'ratings.csv': 'userId,movieId,rating,timestamp\n7,1,4.5,1000000000\n8,2,3,1000000100\n',
  'tags.csv':
    'userId,movieId,tag,timestamp\n7,1,NA,1000000000\n8,1,"The ""Running",1000000100\n8,1,:-),1000000110\n9,1,runs,1000000200\n',
};

export const MOVIELENS_DAT = {
  'movies.dat': '1::Café, The (1995)::Comedy|Drama\n2::Up: 2 (2009)::(no genres listed)\n',
  'ratings.dat': '7::1::4.5::1000000000\n8::2::3::1000000100\n',
  'tags.dat': '7::1::NA::1000000000\n8::1::The "Running::1000000100\n8::1:::-)::1000000110\n9::1::runs::1000000200\n',
};

export const STREAM = '+\t1\t2\t1000000000\ta,b\n+\t2\t3\t1000000100\n-\t2\t1\t1000000200\ta,b\n-\t8\t9\t1000000300\n';

export const GRAPHML = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label" attr.type="string"/>
<key id="d1" for="node" attr.name="Size" attr.type="double"><default>2</default></key>
<key id="d2" for="edge" attr.name="weight" attr.type="double"/>
<graph edgedefault="undirected"><edge source="007" target="7"><data key="d2">1.5</data></edge>
<node id="007"><data key="d0">Zoë &amp; [co]</data><data key="d1">3.5</data></node><node id="7"/></graph></graphml>`;

export const GML = `Creator "x"
graph
[
  # a comment
  node [ id 007 label "Zo&#235; &amp;
[co]" Size 3.5 graphics [ x 1 ] ]
  node [ id 7 Size 2 ]
  edge [ source 007 target 7 value 1.5 ]
]
`;

export const ORDERS = `customer,product,amount,date,tags
Zoë,"Tea, green",1.5,2024-01-02,"a,b"
Bo,Café,1200,2024-03-25,
Bo,007,2,2024-12-01,c
`;
export const ORDER_OPTIONS = { edge: ['customer', 'product'], weight: 'amount', time: 'date', labels: 'tags' };

export const GEXF = `<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3"><graph>
<attributes class="node"><attribute id="0" title="Size" type="double"><default>2</default></attribute></attributes>
<attributes class="edge"><attribute id="0" title="kind" type="string"/></attributes>
<nodes><node id="007" label="Zoë &amp; [co]"><attvalues><attvalue for="0" value="3.5"/></attvalues><viz:size value="9"/></node>
<node id="7"/></nodes>
<edges><edge source="007" target="7" weight="1.5"><attvalues><attvalue for="0" value="road"/></attvalues></edge></edges>
</graph></gexf>`;

export const MATRIX_MARKET =
  '%%MatrixMarket matrix coordinate real symmetric\n% a comment\n\n  4 4 3\n2 1 1.500\n3\t1  2e0\n3 3 9\n';

export const KONECT = '% bip posweighted\n% 3 2 2\n1 1 2 1300000000\n1\t2\t.5\t1300000060 \n2 1 1 60\n';

export const BIBTEX = String.raw`% Encoding: UTF-8
@String{kdd = "Knowledge " # {Discovery}}
@comment{
@article{hidden, title = {Hidden}}
}
% @article{hidden2, title = {Hidden}}
@InProceedings{DBLP:conf/a,
  author = {M{\"u}ller, J\"{o}rg and van der Berg, Jr., Bo AND
            {Tea and Jam, Inc.} and others},
  title = "On {$k$}-Means \& \emph{Caf\'e}s: 50% for $5",
  booktitle = KDD # " (2)", year = 2005, month = jan,
}
@article(b, author = {Jörg M\"uller and Bo van der Berg, Jr.}, title = {Two}, crossref = {Vol}) @misc{c d,
  title = {Three}, journal = {arXiv preprint arXiv:1234.5678}, date = {2019-03-01}, funding_text 1 = {none}}
@proceedings{vol, title = {Tides}, year = {2001}, editor = {Ed}}
`;

const openAlexId = (id) => `https://openalex.org/${id}`;
const authorship = (id, name, ...institutions) => ({
  author: { id: id && openAlexId(id), display_name: name },
  raw_author_name: `${name} as written`,
  institutions: institutions.map((id) => ({ id: openAlexId(id), display_name: `School ${id}` })),
});
export const OPENALEX_WORKS = [
  {
    id: openAlexId('W1'),
    title: 'On <i>k</i>-Means &amp; Müsli',
    publication_year: 2001,
    primary_location: { source: { display_name: 'KDD' } },
    authorships: [authorship('A1', 'Zoë', 'I1', 'I2'), authorship('A9999999999', 'Unknown', 'I1')],
    referenced_works: [openAlexId('W2'), openAlexId('W3')],
  },
  {
    id: openAlexId('W2'),
    title: null,
    publication_year: null,
    primary_location: { source: null },
    authorships: [authorship('A1', 'Zoë', 'I1'), authorship(null, 'Bo')],
  },
];
export const OPENALEX_LINES = OPENALEX_WORKS.map((work) => `${JSON.stringify(work)}\n`).join('');
export const OPENALEX_PAGE = JSON.stringify({ meta: { count: 30 }, results: OPENALEX_WORKS, group_by: [] }, null, 1);

export const DBLP_HITS = `{"result":{"query":"k*","hits":{"@total":"3","hit":[
{"info":{"authors":{"author":[{"@pid":"1/1","text":"Zoë"},{"@pid":"1/2","text":"Bo O&apos;Hm 0001"}]},
 "title":"On k-Means.","venue":["KDD (2)","Lecture Notes"],"year":"2001","key":"c/1"}},
{"info":{"authors":{"author":{"@pid":"1/1","text":"Zoë"}},"title":"Two.","venue":"KDD (1)","year":"2002","key":"c/2"}},
{"info":{"authors":{"author":{"@pid":"1/3","text":"Ed"}},"title":"KDD","type":"Editorship","key":"c/0"}}
]}}}`;
