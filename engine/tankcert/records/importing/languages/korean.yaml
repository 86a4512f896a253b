# Korean. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "": 여부, 게이지압
  "no": 번호, 코드
  row no: 연번, 순번
  tank: 탱크, 저장탱크, 용기, 저장조
  inner: 내조
  equipment: 설비, 장비, 기기
  asset: 자산, 관리
  tag: 태그
  name: 명, 명칭, 이름
  owner: 소유자, 소유주
  customer: 고객, 고객사, 거래처, 사용자, 업체, 상호
  site: 설치장소, 설치위치, 장소, 위치, 사업장, 소재지
  address: 주소
  serial no: 제조번호, 제작번호, 시리얼번호
  manufacturer: 제조사, 제조자, 제작사, 제조업체, 제조원
  model: 모델
  type: 형식, 종류
  year built: 제조년도, 제조연도, 제작년도, 제작연도
  product: 가스명, 내용물, 유체, 품명, 제품, 저장물질, 충전가스, 저장가스, 사용가스, 물질
  gas: 가스, 기체
  capacity: 용량, 저장용량
  volume: 용적, 내용적, 체적, 부피
  total: 총, 전체
  net: 유효, 실
  nominal: 공칭, 호칭
  weight: 중량, 무게, 질량, 저장능력, 충전량, 톤
  equivalent: 환산
  orientation: 설치형태, 설치방향
  height: 높이
  pressure: 압력
  max: 최고, 최대
  allowable: 허용
  operating: 상용, 운전, 사용
  max allowable working pressure: 최고사용압력, 최대허용사용압력, 최고허용사용압력
  design: 설계
  test: 시험, 내압시험, 수압시험
  leak test: 기밀시험
  test date: 검사일, 검사일자, 시험일
  burst: 파열
  set: 설정, 작동
  disk: 파열판, 럽처디스크, 럽쳐디스크
  size: 크기, 규격, 구경, 사이즈, 호칭경
  diameter: 직경, 지름
  length: 길이
  valve: 밸브
  safety valve: 안전밸브, 안전변
  diverter valve: 삼방밸브, 절환밸브, 전환밸브
  stop valve: 차단밸브, 스톱밸브
  shut off device: 차단장치, 긴급차단장치, 긴급차단밸브
  relief pipe: 방출관, 방출배관
  fill pipe: 충전배관, 충전관
  orifice: 오리피스
  fitted: 유무, 설치, 설치됨
  fitted date: 설치일, 설치일자
  replaced on: 교체일
  date: 일자, 날짜
  last: 최근
  next: 차기
  absolute: 절대
  outer: 외조
  pump: 펌프
  fill pump: 충전펌프
  upper pressure limit: 압력상한
  max pressure: 최고충전압력
  vaporizer: 기화기
  status: 상태, 사용상태, 운영상태
  unit: 단위
  remarks: 비고, 메모, 특이사항
  scrapped: 폐기
  missing: 누락, 미설치, 제거, 제거됨, 탈거, 분실
  blocked: 막힘, 폐쇄, 맹판, 막음
  none: 없음, 무
  not: 미, 안됨
  replaced: 교체, 교체됨, 교체완료
  due: 예정, 필요
  ok: 정상, 양호, 이상없음
  damaged: 파손, 고장, 불량
units: {m3: "세제곱미터, 입방미터, 루베", L: 리터, MPa: 메가파스칼, m: 미터, mm: 밀리미터, in: 인치}
gone: 폐기, 폐기됨, 폐기완료, 철거, 철거됨, 매각, 폐지
tank_headings: 설비, 설비번호
value_headings: 값, 특성값
unit_headings: 단위
totals: 합계, 소계, 총계, 계
blanks: 미상, 불명, 미확인, 모름
"yes": 예, 네, 유, 있음, 설치, o
"no": 아니오, 아니요, 무, 없음, 미설치, x
locked_open: 열림잠금, 개방잠금
not_locked: 열림, 개방, 상시개방
values:
  product:
    oxygen: 산소, 액산
    nitrogen: 질소, 액질
    argon: 아르곤, 알곤
    carbon dioxide: 이산화탄소, 탄산가스, 탄산
    hydrogen: 수소
    helium: 헬륨
    nitrous oxide: 아산화질소
    lng: 천연가스
    air: 공기, 압축공기
  orientation: {vertical: "수직, 수직형, 입형, 종형", horizontal: "수평, 수평형, 횡형"}
grades: 탱크, 저장탱크, 액화, 액체, 의료용, 공업용, 산업용, 식품용, 고순도, 냉동, 초저온, 가스
