# Japanese. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "": ゲージ圧
  fitted: 有無
  "no": 番号, コード
  row no: 連番, 通番, 項番, 通し番号
  tank: タンク, 貯槽, 容器
  inner: 内槽
  equipment: 機器, 設備
  asset: 資産, 管理
  tag: タグ
  name: 名称, 名
  owner: 所有者
  customer: 顧客, 得意先, 納入先, 使用者, 客先, 会社
  site: 設置場所, 設置先, 場所, 事業所, 所在地
  address: 住所
  serial no: 製造番号, 製番, シリアル番号
  manufacturer: 製造者, メーカー, メーカ, 製造元, 製造業者, 製作者
  model: 型番, 機種
  type: 型式, 形式, 種類, 種
  year built: 製造年, 製作年
  product: 内容物, 流体, 品名, ガス名, 充填ガス, 貯蔵ガス, ガス名称, 高圧ガス
  gas: ガス
  capacity: 容量
  volume: 容積, 内容積, 体積
  gross: 幾何, 全
  water: 水
  net: 有効, 実, 充填
  nominal: 公称, 呼び
  weight: 重量, 質量, 貯蔵量, 貯蔵能力, 充填量, トン
  equivalent: 換算
  orientation: 設置形式, 縦横, 向き
  height: 高さ
  pressure: 圧力, 圧
  max: 最高, 最大
  allowable: 許容
  operating: 常用, 運転, 使用
  max allowable working pressure: 最高使用圧力, 最高許容使用圧力, 最大許容使用圧力
  design: 設計
  test: 試験, 耐圧試験, 水圧試験
  leak test: 気密試験
  test date: 検査日, 試験日
  burst: 破裂
  set: 設定, 作動
  disk: 破裂板, ラプチャーディスク, ラプチャディスク
  size: サイズ, 口径, 呼び径
  diameter: 直径, 径, 穴径
  length: 長さ
  valve: 弁, バルブ
  safety valve: 安全弁
  diverter valve: 切替弁, 三方弁
  stop valve: 元弁, 止め弁
  shut off device: 遮断装置, 緊急遮断弁
  relief pipe: 放出管, 放出配管
  fill pipe: 充填配管, 充填管, 受入配管
  orifice: オリフィス
  fitted date: 取付日
  replaced on: 交換日
  date: 日付, 年月日
  last: 前回
  next: 次回
  absolute: 絶対
  outer: 外槽
  pump: ポンプ
  fill pump: 充填ポンプ
  upper pressure limit: 圧力上限
  max pressure: 最高充填圧力
  vaporizer: 蒸発器, 気化器
  status: 状態, 状況, ステータス, 稼働状況, 使用状況
  unit: 単位
  remarks: 備考, コメント, 摘要
  scrapped: 廃棄
  missing: 欠品, 欠落, 取り外し, 取外し, 撤去, 未装着, 未設置
  blocked: 閉塞, 閉止, 詰まり, プラグ止め
  none: なし, 無し, 無
  not: 未, 不
  was: 済, 済み
  replaced: 交換
  due: 予定, 要
  ok: 正常, 良好, 良, 異常なし, 異常無し
  damaged: 破損, 故障, 不良
units: {m3: "立方メートル, 立米, キロリットル", L: リットル, MPa: メガパスカル, m: メートル, mm: ミリ, in: インチ}
small_words: の, は, が
gone: 廃棄, 廃棄済, 廃棄済み, 廃止, 撤去, 撤去済, 撤去済み, 売却, 売却済, 除却
tank_headings: 設備, 設備番号
value_headings: 値, 数値, 特性値
unit_headings: 単位
totals: 合計, 小計, 総計, 計
blanks: 不明, 未確認, 未定
"yes": はい, 有, あり, 有り
"no": いいえ, 無, なし, 無し, x
locked_open: 施錠開, 開ロック, 開固定
not_locked: 常時開, 未施錠
values:
  product:
    oxygen: 酸素, 液酸
    nitrogen: 窒素, 液窒, チッソ
    argon: アルゴン
    carbon dioxide: 炭酸ガス, 二酸化炭素, 炭酸
    hydrogen: 水素
    helium: ヘリウム
    nitrous oxide: 亜酸化窒素, 笑気, 一酸化二窒素
    lng: 天然ガス
    air: 空気, 圧縮空気
  orientation: {vertical: "縦型, 縦置, 縦置き, 竪型, たて型, 縦", horizontal: "横型, 横置, 横置き, 横"}
grades: タンク, 貯槽, 液化, 液体, 液, 医療用, 工業用, 食品用, 高純度, 深冷, ガス
