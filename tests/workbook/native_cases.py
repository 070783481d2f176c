"""Formulas for each native construct that we vouch for, and some for which we must not.

They stand on a sheet beside DATA. Braces make an array formula, whose first cell is compared.
"""

# A: ascending numbers. B: texts. C: dates. D: amounts with a gap. E: a mix. F: empty.
DATA = [
    [1, "Wärme", 43480, 19.2, "12"],
    [2, "gas", 43497, 19.8, "=1/0"],
    [2, "GAS", 43524, None, '=""'],
    [5, "K-17", 43861, -2.5, "19,5"],
    [8, "  a  b ", 43890, 1.005, True],
]
NAMES = {"Mengen": "D!$A$1:$A$5", "Doppelt": "D!$A$1:$A$5*2", "Satz": "0.19"}


def _lines(text):
    return [formula for line in text.strip().splitlines() for formula in line.split("  |  ")]


LIKE_LIBREOFFICE = _lines("""
1+2*3^2-4/8  |  -2^2  |  2^-1  |  2^3^2  |  50%*A4  |  -A4%  |  +B1  |  (1+2)*3  |  1/F1  |  F1
E1+1  |  B1+1  |  E3+1  |  B4*2  |  E2+1  |  "2019-03-01"+1  |  POWER(-2,3)  |  1.5E+3+.5
0.5-0.4-0.1  |  A1&B2&F1  |  -A4&""  |  "a""b"&1  |  Satz*100  |  SUM(Mengen)
0.1+0.2=0.3  |  0.1+0.7>=0.8  |  0.1+0.2>0.3  |  A1<A2  |  A2<=A3  |  A2<>A3  |  F1=0  |  F1=""
0=""  |  E3=0  |  E1=12  |  B2>A5  |  B2=B3  |  B1="WÄRME"  |  B1="Warme"  |  "abc"<"ABD"  |  F1<A1
ISERROR(E3/NA())  |  NA()/E3  |  SUMPRODUCT(MAX((D1:D5<>"")*(6-ROW(D1:D5))))
F1>D4  |  F1<B2  |  E2=1  |  TRUE()  |  FALSE()  |  NA()  |  NOT(F1)  |  NOT(A1>0)
IF(A1>0,"y",1/0)  |  IF(F1,1)  |  IF(E2,1,2)  |  IF(A1,F1,1)&""  |  IF(A1=1,,2)
SUM(IF(A1,A1:A2,A4:A5))  |  IFERROR(E2,"x")  |  IFERROR(A4,1/0)  |  IFERROR(F1,1)&""
_xlfn.IFNA(NA(),1)  |  _xlfn.IFNA(E2,1)  |  CHOOSE(2.9,"a","b","c")  |  CHOOSE(4,1,2)
_xlfn.IFS(A1>1,1,A2>1,2)  |  _xlfn.IFS(A1>1,1)  |  AND(A1:B5)  |  AND(A1,0)  |  OR(F1,A1>1)
OR(B1:B2)  |  OR(TRUE,E2)  |  ISBLANK(F1)  |  ISBLANK(E3)  |  ISNUMBER(E1)  |  ISNUMBER(C1)
ISTEXT(E3)  |  ISNONTEXT(F1)  |  ISLOGICAL(1>2)  |  ISERROR(E2)  |  ISERR(NA())  |  ISNA(E2)
N(E1)  |  N(D1)  |  N(E2)  |  T(B1)  |  T(A1)&""  |  ABS(D4)  |  SIGN(D4)  |  INT(D4)  |  SQRT(A4)
MOD(-7,3)  |  MOD(7,-3)  |  MOD(D1,1)  |  MOD(1,0)  |  ROUND(D5,2)  |  ROUND(D4,0)
ROUND(1250,-2)  |  ROUND(2.675,2)
ROUNDUP(0.1+0.2,1)  |  ROUNDUP(D4,0)  |  ROUNDDOWN(4.35*100,0)
LEN(B5)  |  LEN(C1)  |  LEFT(B1)  |  LEFT(B1,9)  |  RIGHT(B1,2)  |  RIGHT(B1,0)&""  |  RIGHT(2019,2)
MID(B1,2,3)  |  MID(B1,9,1)&""  |  MID(B1,0,1)  |  LEFT(B1,-1)  |  TRIM(B5)  |  UPPER(B1)
LOWER("ÖL")  |  EXACT(B2,B3)  |  REPT("ab",2.9)  |  CONCATENATE(B2,A1)  |  _xlfn.CONCAT(A1:B2,"x")
_xlfn.TEXTJOIN("; ",TRUE,B1:B2,F1,"x")  |  _xlfn.TEXTJOIN("-",FALSE,E3,B1,F1:F2)  |  CHAR(65)
HYPERLINK("#D!A1","Daten")  |  VALUE(E1)  |  VALUE(B1)  |  FIND("a",B2)  |  FIND("a",B3)
FIND(" ",B5,3)  |  SEARCH("Ä",B1)  |  SUBSTITUTE(B5," ","")  |  SUBSTITUTE("a-b-c","-","+",2)
SUBSTITUTE(B2,"G","x")  |  TEXT(3,"00")  |  TEXT(D4,"000")  |  TEXT(B1,"0")  |  FIXED(D1,0)
SUBSTITUTE(FIXED(1234.5678,3,TRUE),",",".")  |  SUBSTITUTE(D1&"",",",".")  |  VALUE(D1&"")
YEAR(C4)  |  MONTH(C3)  |  DAY(C3+0.5)  |  DATE(2020,14,0)  |  DATE(2020,-1,45)  |  EDATE(C4,1)
EDATE(C4,-14)  |  EOMONTH(C1,1)  |  EOMONTH(C4,-2)  |  WEEKDAY(C1)  |  WEEKDAY(C1,2)
WEEKDAY(C1,3)
MONTH(B1)  |  TODAY()>C5  |  SUM(A1:B5,2)  |  SUM(A:A)  |  SUM(E1:E3)  |  SUM(E1)  |  AVERAGE(D1:D5)
AVERAGE(B1:B5)  |  MIN(D1:D3)  |  MAX(B1:B5)  |  MAX(D4,-3)  |  PRODUCT(A1:B5)  |  LARGE(A1:A5,3)
SMALL(D:D,2)  |  COUNT(A1:D5,1,"x")  |  COUNT(E1:E4)  |  COUNTA(D1:E5)  |  COUNTA(A5:XFD1048576)
COUNTBLANK(D1:F9)  |  SUBTOTAL(9,D1:D5)  |  SUBTOTAL(103,D1:E5)  |  SUM({1,2;3,-4})
SUMPRODUCT(A1:A5,D1:D5)  |  SUMPRODUCT(A1:A5,B1:B5)  |  SUMPRODUCT((MONTH(C1:C5)=2)*A1:A5)
SUMPRODUCT(--(LEFT(B1:B5,1)="g"),A1:A5)  |  SUMPRODUCT(--ISNUMBER(SEARCH("a",B1:B5)))
SUMPRODUCT((A1:A5>1)*(D1:D5<>""))  |  SUMPRODUCT(ROUND(D1:D5/3,2))  |  SUMPRODUCT(A1:A5,D1:D4)
SUMPRODUCT(A1:A2*{1,10})  |  SUMPRODUCT(ROW(A2:A4))  |  SUMPRODUCT(COUNTIF(A1:A5,A1:A5))
COUNTIF(B:B,"gas")  |  COUNTIF(B1:B9,"<>gas")  |  COUNTIF(B1:B5,"?as")  |  COUNTIF(B1:B5,"*ä*")
COUNTIF(B1:B5,B4)  |  COUNTIF(A1:A5,2)  |  COUNTIF(A1:A5,"<>2")  |  COUNTIF(D1:D5,">"&D1)
COUNTIF(D1:E9,"")  |  COUNTIF(D1:E9,"<>")  |  COUNTIF(C1:C5,">="&DATE(2019,2,1))
COUNTIFS(A1:A5,2,D1:D5,">0")  |  SUMIF(B1:B5,"gas",A1:A5)  |  SUMIF(A1:A5,">1")
SUMIF(A1:A5,"<3",D1)  |  SUMIFS(D:D,A:A,"<=2",B:B,"g*")  |  SUM(SUMIFS(A1:A5,B1:B5,{"gas","K-17"}))
AVERAGEIF(A1:A5,2,D1:D5)  |  AVERAGEIFS(D1:D5,A1:A5,9)  |  _xlfn.MAXIFS(D1:D5,A1:A5,">2")
_xlfn.MINIFS(D1:D5,A1:A5,"<5")  |  MATCH(2,A:A,0)  |  MATCH(2,A1:A5)  |  MATCH(0,A1:A5,1)
MATCH("GAS",B1:B5,0)  |  MATCH("k*",B1:B5,0)  |  MATCH("x",B1:B5,0)  |  MATCH(C1,A1:E1,0)
VLOOKUP(5,A1:D5,2,FALSE)  |  VLOOKUP(7,A:D,4)  |  VLOOKUP("GAS",B1:D5,2,0)  |  VLOOKUP(3,A1:D5,2,)
VLOOKUP(2,A3:D5,4,0)&""  |  HLOOKUP("wärme",A1:D5,4,FALSE)  |  VLOOKUP(2,{1,"a";2,"b"},2,FALSE)
INDEX(A1:D5,2,4)  |  INDEX(A1:A5,4)  |  INDEX(A1:D1,2)  |  SUM(INDEX(A1:D5,0,1))
SUM(INDEX(A1:D5,2,))  |  INDEX({1,2;3,4},2,1)  |  SUM(INDEX(A1:A5,2):INDEX(A1:A5,4))
SUM(A2:INDEX(A:A,4))  |  SUM(OFFSET(A1,1,0,3))  |  INDIRECT("B"&2)  |  SUM(INDIRECT("Mengen"))
ROW(B4)  |  COLUMN(D1)  |  ROW()  |  COLUMN()  |  ROWS(A:A)  |  COLUMNS(A1:D5)  |  ROWS({1;2})
{SUM(IF(A1:A5>1,A1:A5*2))}  |  {MAX(IF(B1:B5="gas",C1:C5,0))}  |  {SUM(IFERROR(1/(A1:A5-2),0))}
{MATCH(TRUE,A1:A5>2,0)}  |  {SUM(LEN(B1:B5))}  |  {A2:A4*2}  |  {SUM(MATCH(A4:A5,A1:A5,0))}
{SUM(EDATE(C1,{1,2}))}  |  TRUNC(D4)  |  TRUNC(D5,2)  |  TRUNC(4.35,2)  |  TRUNC(1299,-2)
MROUND(D1,0.25)  |  MROUND(D4,-1)  |  MROUND(15,10)  |  MROUND(16.5669,0.05)  |  CEILING(D1,0.5)
CEILING(20,5)  |  FLOOR(D2,0.25)  |  FLOOR(F1,5)  |  MEDIAN(A1:B5)  |  MEDIAN(D1:D5)
MEDIAN(1,A4)  |  SUMPRODUCT((D1:D5>=0)*(C1:C5<C4)*D1:D5)  |  SUMPRODUCT(--({0.3,1}=0.1+0.2))
SUMPRODUCT(--(D1:D5=0))  |  SUMPRODUCT(--(D1:D5<>D4),A1:A5,A1:A5)  |  SUMPRODUCT(A1:A5*B1:B5)
SUMPRODUCT(MONTH(C1:C5))+SUMPRODUCT(DAY(C1:C5))  |  SUMPRODUCT(A1:A5*C1:D5)
_xlfn.DAYS(C1,C4)  |  DATEDIF(C1,C4,"d")  |  DATEDIF(C4,C5,"M")  |  DATEDIF(C1,C4,"m")
DATEDIF(C2,C4,"y")  |  DATEDIF(C1,C4,"Y")  |  LOOKUP(4,A1:A5,C1:C5)  |  LOOKUP(0,A1:A5)
LOOKUP(7,{0,5,10},{"a","b","c"})  |  LOOKUP(9.99E+307,D:D)  |  MATCH(9.99E+307,D1:D5)
_xlfn.SWITCH(A2,1,"a",2,"b")  |  _xlfn.SWITCH(B3,"öl",1,"gas",2,3)  |  _xlfn.SWITCH(A4,1,2,3)
_xlfn.SWITCH(A4,1,2)  |  LOWER("Straße")  |  SEARCH("STR","Hauptstraße")  |  SEARCH("x","Maß")
""")

# Where LibreOffice gives something else, by Microsoft's pages on each function.
AS_DOCUMENTED = {
    "SUM(Doppelt)": 36,
    'DAY("2019-03")&MONTH("2019-03")': "13",
    "_xlfn.LET(_xlpm.x,5,SUM(_xlpm.x,1))": 6,
    "_xlfn.LET(_xlpm.x,A1:A5,_xlpm.y,SUM(_xlpm.x),_xlfn.LET(_xlpm.y,2,_xlpm.y)*_xlpm.y)": 36,
    "SUMPRODUCT(--({1,TRUE}=1))+SUMPRODUCT(--ISNUMBER({1,TRUE}))": 2,
    "MEDIAN(B1:B5)": "#NUM!",
    "SQRT(-1)": "#NUM!",
    "LARGE(A1:A5,6)": "#NUM!",
    "INDEX(A1:A5,6)": "#REF!",
    "OFFSET(A1,-1,0)": "#REF!",
    'FIND("",B1)': 1,
    "YEAR(-1)": "#NUM!",
    "YEAR(F1)&MONTH(F1)&DAY(F1)": "190010",
    "ISNUMBER(E5)": False,
    "SUM(E5)": 0,
    "E5=1": False,
    "E5>B1": True,
    'COUNTIF(A1:F9,"*")': 8,
    "(43.1-43.2)+1": 0.8999999999999986,
    "(0.5-0.4-0.1)": -2.7755575615628914e-17,
    "_xlfn.SINGLE({7,8})": 7,
    "_xlfn.XLOOKUP(2,A1:A5,B1:B5,,0,-1)": "GAS",
    "_xlfn.XLOOKUP(0,D1:D5,A1:A5,,-1)": 5,
    '_xlfn.XLOOKUP("g*",B1:B5,A1:A5,"none")': "none",
}

NOT_VOUCHED = _lines("""
"Preis "&D1  |  A1&E5  |  E4+1  |  "1.234"+0  |  VALUE("01.02.2019")  |  "1 Mai"+0  |  "5%"+0
TEXT(C1,"TT.MM.JJJJ")  |  TEXT(C1,"yyyymm")  |  TEXT(D1,"0.00")  |  FIXED(D1,2)  |  FIXED(C1,0)
"Straße"="Strasse"  |  "ä"<"b"  |  UPPER("ß")  |  LEN("😀")  |  CHAR(128)  |  IF("WAHR",1,2)
COUNTIF(D1:D5,">19,5")  |  COUNTIF(D1:D5,">19.5")  |  COUNTIF(C1:C5,">=01.02.2019")
COUNTIF(E1:E5,12)  |  COUNTIF(E1:E5,"WAHR")  |  COUNTIF(B1:B5,">c")  |  COUNTIF(E1:E5,E2)
MATCH(19.5,D1:D5)  |  VLOOKUP("h",B1:C5,2)  |  MATCH(0.1+0.2,{0.3},0)  |  MATCH(2,A1:A5,-1)
VLOOKUP(1,A1:B5,3,FALSE)  |  INT(4.35*100)  |  MOD(4.35,0.05)  |  FLOOR(4.35,0.05)  |  (-8)^(1/3)
SUM(A1:A5*2)  |  SUMPRODUCT(IF(A1:A5>1,1,0))  |  SUMPRODUCT(EDATE(C1:C5,1))  |  SUM("3")
SUMPRODUCT(N(A1:A5))  |  SUM(A1:A3 A2:A5)  |  SUM((A1,A2))  |  SUM(A1,)  |  ROUND(1)  |  DAY(59)
DATE(19,1,1)  |  Unbekannt+1  |  SUM(D:S!A1)  |  [1]Blatt!A1  |  NOW()  |  SEARCH("g?s",B2)
SUMPRODUCT({0.1,0.2,-0.3})
INDIRECT("R1C1",FALSE)  |  _xlfn.LET(_xlpm.x,1,_xlpm.y)  |  IFERROR(MINE(),0)  |  ISERROR(MINE())
TRUNC(4.35*100)  |  MROUND(6.05,0.1)  |  MROUND(5,-2)  |  CEILING(D4,1)  |  DATEDIF(C1,C4,"md")
_xlfn.DAYS(C2,C1+0.5)  |  LOOKUP(3,A1:B5)  |  LOOKUP(2,D1:D5)  |  _xlfn.SWITCH(F1,0,1,2)
{TRIM(D1:D2)}  |  {TRIM(D1:D2)&""}
SEARCH("ss","Straße")  |  SEARCH("ß","Strasse")
""")
