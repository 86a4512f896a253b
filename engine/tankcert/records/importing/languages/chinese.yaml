# Chinese, simplified and traditional. Model-written, and not checked by a native speaker. README.md explains the keys.
glossary:
  "": 是否, 情况, 情況, 表压, 表壓, 錶壓
  "no": 编号, 編號, 号, 號, 号码, 號碼, 编码, 編碼, 代码, 代碼
  row no: 序号, 序號, 项次, 項次
  tank: 储罐, 儲罐, 贮罐, 储槽, 儲槽, 贮槽, 貯槽, 罐, 槽, 容器, 低温储罐, 罐体
  inner: 内筒, 内容器, 内胆, 内罐, 內槽, 內容器
  equipment: 设备, 設備
  asset: 资产, 資產, 财产, 財產, 管理, 内部, 单位内
  tag: 位号, 位號
  name: 名称, 名稱
  owner: 产权单位, 產權單位, 所有者, 业主, 業主
  customer: 使用单位, 使用單位, 客户, 客戶, 用户, 用戶, 单位名称, 公司
  site: 設置廠區, 地点, 地點, 安装地点, 安裝地點, 使用地点, 設置地點, 位置, 安装位置, 厂区, 廠區
  address: 地址
  serial no: 出厂编号, 出廠編號, 产品编号, 產品編號, 制造编号, 製造編號, 序列号, 序列號
  manufacturer: 制造单位, 製造單位, 制造商, 製造商, 制造厂, 製造廠, 制造厂家, 製造廠商, 生产厂家, 厂家, 廠牌
  model: 型号, 型號, 规格型号, 規格型號
  type: 型式, 类型, 類型, 种类, 種類
  year built: 制造年份, 製造年份, 制造年, 製造年, 出厂年份, 出廠年份
  product: 介质, 介質, 充装介质, 工作介质, 储存介质, 盛装介质, 介质名称, 内容物, 內容物, 产品, 產品, 物料, 气体名称, 氣體名稱, 品名, 灌裝氣體, 充装气体
  design product: 设计介质, 設計介質
  gas: 气体, 氣體, 气态, 氣態, 气量
  capacity: 容量
  volume: 容积, 容積, 体积, 體積, 内容积, 內容積
  gross: 几何, 幾何, 全
  total: 总, 總
  water: 水
  net: 有效, 净, 淨
  liquid: 液体, 液體
  nominal: 公称, 公稱, 标称
  weight: 重量, 质量, 質量, 自重, 净重, 淨重, 空重, 充装量, 充裝量, 吨, 噸, 公吨, 公噸, 千克, 公斤
  orientation: 安装形式, 安装方式, 结构形式, 放置方式, 立式卧式, 立式臥式
  height: 高度
  pressure: 压力, 壓力
  max: 最高, 最大
  allowable: 允许, 允許, 许用, 容許
  operating: 工作, 操作, 运行, 常用, 使用
  max allowable working pressure: 最高允许工作压力, 最大允许工作压力, 最高允許工作壓力, 最大允許工作壓力, 最高容許工作壓力, 最大容許工作壓力, 最高使用壓力
  design: 设计, 設計
  test: 试验, 試驗, 测试, 測試, 耐压试验, 耐壓試驗, 水压试验, 水壓試驗, 液压试验
  leak test: 气密性试验, 气密试验, 氣密試驗
  test date: 校验日期, 校驗日期
  burst: 爆破, 破裂
  set: 整定, 设定, 設定
  disk: 爆破片, 防爆片, 防爆膜, 破裂片, 破裂盤, 破裂板
  size: 尺寸, 规格, 規格, 口径, 口徑, 通径
  diameter: 直径, 直徑, 孔径, 孔徑
  length: 长度, 長度
  valve: 阀, 閥, 阀门, 閥門
  safety valve: 安全阀, 安全閥
  diverter valve: 三通阀, 三通閥, 切换阀, 切換閥
  stop valve: 截止阀, 截止閥, 隔离阀, 隔離閥, 根部阀
  shut off device: 切断装置, 切斷裝置, 紧急切断阀
  relief pipe: 泄放管, 泄压管, 洩壓管, 排放管
  fill pipe: 充装管, 进液管, 充填管, 進液管
  orifice: 孔板, 限流孔板, 节流孔板, 限流孔
  fitted: 有无, 安装, 安裝, 已安装, 已安裝
  date: 日期
  last: 上次
  next: 下次
  inspection: 检验, 檢驗, 檢查
  absolute: 绝压, 絕壓, 绝对, 絕對
  outer: 外壳, 外殼, 外罐, 夹层, 夾層, 外容器
  pump: 泵, 幫浦
  fill pump: 充装泵, 卸液泵, 充填泵
  upper pressure limit: 压力上限, 壓力上限
  vaporizer: 汽化器, 气化器, 蒸發器
  status: 状态, 狀態, 使用状态, 使用狀態, 设备状态, 設備狀態
  unit: 单位, 單位
  remarks: 备注, 備註, 说明, 說明
  scrapped: 报废, 報廢
  missing: 缺失, 丢失, 遺失, 拆除
  blocked: 堵塞, 封堵, 堵死, 盲板, 盲封
  none: 无, 無, 没有, 沒有
  not: 未, 不
  was: 已, 被
  replaced: 更换, 更換
  awaiting: 待, 需
  ok: 正常, 完好, 良好, 合格, 无异常, 無異常
  damaged: 损坏, 損壞, 故障
units:
  m3: 立方米, 立方公尺, 立方, 米3
  Nm3: 标准立方米, 標準立方米, 标方
  L: 升, 公升
  MPa: 兆帕
  kPa: 千帕
  bar: 巴
  kgf/cm2: 公斤/平方厘米, 公斤/平方公分, 公斤力/平方厘米
  m: 米, 公尺
  mm: 毫米, 公釐
  in: 英寸, 英吋, 吋
  gal: 加仑, 加侖
small_words: 的
gone: 报废, 報廢, 已报废, 已報廢, 已拆除, 拆除, 已售, 已出售, 注销, 已注销, 註銷
tank_headings: 设备, 设备编号, 設備
value_headings: 值, 数值, 特性值, 属性值
unit_headings: 单位, 單位
totals: 合计, 合計, 总计, 總計, 小计, 小計, 共计
blanks: 未知, 不详, 不詳, 待定, 待查
"yes": 是, 有, 已安装, 已安裝, 已装
"no": 否, 无, 無, 没有, 沒有, 未安装, 未安裝, 未装, x
locked_open: 锁开, 鎖開, 铅封开, 铅封常开
not_locked: 未锁, 未上锁, 未上鎖, 常开, 常開
values:
  product:
    oxygen: 氧, 氧气, 氧氣
    nitrogen: 氮, 氮气, 氮氣
    argon: 氩, 氬, 氩气, 氬氣
    carbon dioxide: 二氧化碳
    hydrogen: 氢, 氫, 氢气, 氫氣
    helium: 氦, 氦气, 氦氣
    nitrous oxide: 一氧化二氮, 氧化亚氮, 氧化亞氮, 笑气, 笑氣
    lng: 天然气, 天然氣
    air: 空气, 空氣, 压缩空气, 壓縮空氣
  orientation: {vertical: "立式, 直立式, 立", horizontal: "卧式, 臥式, 卧, 臥"}
grades: 储罐, 儲罐, 贮罐, 储槽, 儲槽, 罐, 液, 液态, 液態, 液体, 液體, 液化, 冷冻, 冷凍, 低温, 低溫, 医用, 醫用, 工业, 工業, 食品级, 食品級, 高纯, 高純, 纯, 純
