# Invented lists, written by a language model before the words of the languages were. No tank or site in them is real.
# `right` gives what each column means, in order: a field with its unit, "-" for a column not to be used, or "status".
english:
  text: |
    Equip. ID;Cust. site;Gas;Tare (kg);Water cap. (litres);Gas capacity (Nm3);MAWP (barg);Status
    EQ-00012;North works;Ar;5200;6000;4800;17;Active
    EQ-00013;North works;O2;7400;11000;8800;17;Scrapped
  right: "id; site; product; -; capacity L; -; mawp barg; status"
german:
  text: |
    Lfd. Nr.;Behälter-Nr.;Aufstellort;Füllgut;Geometrisches Volumen [l];Füllgewicht [kg];Max. zulässiger Betriebsüberdruck [bar];Prüfüberdruck [bar];Baujahr
    1;B-17;Werk Nord;Sauerstoff, tiefgekühlt, flüssig;6365;6900;18;27;2004
    2;B-18;Werk Süd;Stickstoff 5.0;11535;8850;18;27;2011
  right: "-; id; site; product; capacity L; -; mawp bar; test_pressure bar; year_built"
french:
  text: |
    N° du réservoir;Client;Gaz stocké;Capacité en eau (litres);Masse à vide (kg);Pression de service (bar);Pression maximale admissible (bar);Année de fabrication;État
    R-201;Usine A;Azote liquide réfrigéré;7500;4300;9;17;2009;En service
    R-202;Usine B;Oxygène médical;3300;2500;9;17;1998;Ferraillé
  right: "id; owner; product; capacity L; -; -; mawp bar; year_built; status"
spanish:
  text: |
    Nº de depósito;Ubicación;Gas almacenado;Volumen geométrico (litros);Carga máxima (kg);Presión máxima admisible (bar);Presión de prueba (bar);Nº de fabricación
    D-1;Planta norte;Nitrógeno líquido refrigerado;10600;8100;16;24;F8812
    D-2;Planta sur;Argón líquido;5000;6600;16;24;F9034
  right: "id; site; product; capacity L; -; mawp bar; test_pressure bar; serial_number"
portuguese:
  text: |
    Identificação;Local de instalação;Produto;Capacidade geométrica (L);Peso vazio (kg);Pressão de operação (bar);Pressão máxima de trabalho admissível (bar);Nº de série;Situação
    TC-01;Fábrica A;Nitrogênio líquido;6000;3900;10;17;S441;Ativo
    TC-02;Fábrica B;Argônio;3000;2400;10;17;S502;Sucateado
  right: "id; site; product; capacity L; -; -; mawp bar; serial_number; status"
italian:
  text: |
    Sigla serbatoio;Stabilimento;Gas contenuto;Capacità geometrica (litri);Tara (kg);Pressione di bollo (bar);Pressione di prova idraulica (bar);N. di fabbrica;Anno di costruzione
    S-01;Nord;Azoto liquido refrigerato;10000;5600;17;26;A771;2006
    S-02;Sud;Ossigeno medicinale;5000;3400;17;26;A902;2014
  right: "id; site; product; capacity L; -; mawp bar; test_pressure bar; serial_number; year_built"
dutch:
  text: |
    Tanknummer;Locatie;Medium;Waterinhoud (liter);Leeggewicht (kg);Maximaal toelaatbare werkdruk (bar);Beproevingsdruk (bar);Bouwjaar;Opstelling
    T-11;Noord;Vloeibare stikstof;6000;3800;18;27;2008;staand
    T-12;Zuid;Zuurstof, sterk gekoeld, vloeibaar;11000;6100;18;27;2015;liggend
  right: "id; site; product; capacity L; -; mawp bar; test_pressure bar; year_built; orientation"
chinese:
  text: |
    序号;位号;使用单位;充装介质;几何容积（立方米）;最大充装量（吨）;最高允许工作压力（兆帕）;耐压试验压力/MPa;出厂编号;使用状态
    1;V-201;甲厂;医用液氧;15.8;17;1.6;2.1;C1907;在用
    2;V-202;乙厂;液氩;10.5;14;1.6;2.1;C2011;报废
  right: "-; id; owner; product; capacity m3; -; mawp MPa; test_pressure MPa; serial_number; status"
japanese:
  text: |
    No.;機器番号;設置場所;ガス名;内容積（㎥）;貯蔵量（kg）;常用圧力（㎫）;設計圧力（㎫）;耐圧試験圧力（㎫）;製造年
    1;CE-1;第一工場;液化窒素;4.9;3560;0.8;0.97;1.5;2003
    2;CE-2;第二工場;液化アルゴン;9.7;12200;0.8;0.97;1.5;2012
  right: "-; id; site; product; capacity m3; -; -; mawp MPa; test_pressure MPa; year_built"
korean:
  text: |
    연번;관리번호;설치 장소;가스명;내용적(㎥);저장능력(톤);상용압력(MPa);최고사용압력(MPa);내압시험압력(MPa);제조사
    1;TK-101;제1공장;액화산소;4.9;5;1.2;1.7;2.6;가 제작소
    2;TK-102;제2공장;액체 질소;10;7.3;1.2;1.7;2.6;나 제작소
  right: "-; id; site; product; capacity m3; -; -; mawp MPa; test_pressure MPa; manufacturer"
