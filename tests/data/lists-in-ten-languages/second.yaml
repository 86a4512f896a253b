# Invented lists, written by a language model after the words of the languages. No tank or site in them is real.
# `right` gives what each column means, in order: a field with its unit, "-" for a column not to be used, or "status".
english:
  text: |
    Sl. No;Superior FL;Object key;Stored medium;Payload (t);Gross vol. m3;Relief set (barg);Design press. (barg);Bursting disc size (in)
    1;1000-UTIL;1000-UTIL-TK01;Oxygen USP;21;20.3;16;17;1
    2;1000-UTIL;1000-UTIL-TK02;UN 1977;8;10.6;16;17;1
  right: "-; -; id; product; -; capacity m3; -; mawp barg; disk_size in"
german:
  text: |
    Techn. Platz;Kundenname;Lagermedium;Nutzinhalt in Nm³;Tankvolumen in m³;Zulaessiger Druck PS in bar;Ansprechdruck SV in bar;Berstdruck in bar;Herstellnummer
    DE-10-T01;Werk A;Argon 4.8;4900;6,2;18;18;25;77120
    DE-10-T02;Werk B;Kohlendioxid, tiefgekühlt, flüssig;5200;11,0;22;22;30;77185
  right: "id; owner; product; -; capacity m3; mawp bar; -; burst_pressure bar; serial_number"
french:
  text: |
    Code GMAO;Site d'implantation;Nature du gaz;Volume géométrique (m³);Autonomie (jours);PS (bar);PT (bar);Tarage soupape (bar);Constructeur
    EV0451;Usine A;Argon N50;5,2;21;17;25,5;17;Atelier A
    EV0452;Usine B;Azote alimentaire;10,4;14;17;25,5;17;Atelier B
  right: "id; site; product; capacity m3; -; mawp bar; test_pressure bar; -; manufacturer"
spanish:
  text: |
    Ítem;Clave;Unidad médica;Tipo de gas;Capacidad (m³ gas);Capacidad volumétrica (L);Presión de operación (kg/cm²);Presión máxima de trabajo permitida (kg/cm²);Estatus
    1;TH-014;Clínica A;Oxígeno medicinal;4800;6000;10;17.5;Activo
    2;TH-015;Clínica B;Oxígeno medicinal;9100;11000;10;17.5;Baja
  right: "-; id; site; product; -; capacity L; -; mawp kgf/cm2; status"
portuguese:
  text: |
    Item;TAG;Descrição;Fluido de serviço;Volume interno (m³);Pressão de projeto (kgf/cm²);PMTA (kgf/cm²);Categoria;Fabricante
    1;VP-101;Tanque criogênico;Oxigênio medicinal;4,9;18;17,5;II;Oficina A
    2;VP-102;Reservatório;Ar;2,0;12;10,5;IV;Oficina B
  right: "-; id; -; product; capacity m3; -; mawp kgf/cm2; -; manufacturer"
italian:
  text: |
    Progr.;Cod. impianto;Presidio;Tipo gas;Volume (lt);Capacità gas (Nmc);Press. max ammissibile (bar);Press. esercizio (bar);Matricola
    1;IMP-044;Presidio A;Ossigeno liquido F.U.;10000;8000;17;10;05/300412
    2;IMP-045;Presidio B;Azoto 5.0;3000;1950;17;10;09/300877
  right: "-; id; site; product; capacity L; -; mawp bar; -; serial_number"
dutch:
  text: |
    Objectcode;Klantnaam;Product;Bruto inhoud (m³);Max. vulling (kg);Ontwerpdruk (barg);Werkdruk (barg);Breekplaat aanwezig;Status
    NL-0071;Bedrijf A;Argon vloeibaar;3,2;4200;18,5;12;ja;in gebruik
    NL-0072;Bedrijf B;Stikstof 5.0;6,4;4900;18,5;12;ja;verschroot
  right: "id; owner; product; capacity m3; -; mawp barg; -; -; status"
chinese:
  text: |
    項次;儲槽編號;設置廠區;灌裝氣體;內容積(公升);儲存能力(公斤);常用壓力(kgf/cm²);最高使用壓力(kgf/cm²);製造廠商;備註
    1;T-01;一廠;液態氮;9800;7100;10;17.6;甲公司;
    2;T-02;二廠;液態氧;4900;5000;10;17.6;乙公司;破裂板正常
  right: "-; id; site; product; capacity L; -; -; mawp kgf/cm2; manufacturer; remarks"
japanese:
  text: |
    管理No;事業所名;高圧ガスの種類;貯槽内容積【L】;最大貯蔵量【m3】;最高使用圧力 MPaG;安全弁設定圧力 MPaG;メーカー名;形式
    K-0012;東工場;液体酸素;4900;3500;0.97;0.97;甲製作所;たて型
    K-0013;西工場;液化炭酸ガス;9700;4400;2.45;2.45;乙製作所;横型
  right: "id; site; product; capacity L; -; mawp MPag; -; manufacturer; orientation"
korean:
  text: |
    No;탱크 번호;업체명;가스 종류;탱크 용량(ℓ);최대 충전량(kg);설계 압력(kgf/㎠);파열판 유무;제작 연도
    1;LT-01;가 산업;액화 알곤;4900;6100;18;유;2010
    2;LT-02;나 산업;LN2;9800;7100;18;유;2016
  right: "-; id; owner; product; capacity L; -; mawp kgf/cm2; -; year_built"
