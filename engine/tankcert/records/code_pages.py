"""Chooses the code page of text that is not UTF-8, even where only a few words depend on it.

A statistical detector needs whole sentences, and a list of tanks has none. So each East Asian code page is judged by
how usual the characters are that it gives, and only other scripts are left to the detector.
"""

import re
from typing import NamedTuple

from charset_normalizer import from_bytes


class _Script(NamedTuple):
    """What is usual in text that is written in one East Asian code page."""

    everyday_codes: tuple[tuple[int, int], ...]
    """The ranges in which the code page keeps its signs and its everyday characters."""
    frequent: str
    """Characters that are frequent in lists of tanks and in the names of places. A model wrote these lists."""
    everyday: float = 0.6
    """The score of an everyday character that is not frequent. A frequent one scores 1, and a rare one 0."""


_SCRIPTS = {
    "gb18030": _Script(
        ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
        "序号设备编名称介质容积计压力工作液氧氮氩储罐槽气体二化碳天然氢低温试验最高允许大用户地点位置单型制造厂家日期年月状态"
        "注立方米升兆帕爆破片安全阀直径度管道产品出公司有限医院市省区县镇路中国北京上海南东西山江河州广深圳人民第一三四五站车间"
        "科技电子钢铁食新华城业园部在使停报废值数量类规格总净重内外长成都津武汉苏杭宁",
    ),
    "cp950": _Script(
        ((0xA140, 0xA3BF), (0xA440, 0xC67E)),
        "序號設備編名稱介質容積計壓力工作液氧氮氬儲罐槽氣體二化碳天然氫低溫試驗最高允許大用戶地點位置單型製造廠家日期年月狀態"
        "註立方米公升破裂片安全閥直徑度管產品出司有限醫院市區縣鎮路中國台臺北南東西山新竹桃園雄港香人民第一三四五站科技電子鋼鐵"
        "食華城業部在使停報廢值數量類規格總淨重內外長物",
    ),
    "cp932": _Script(
        ((0x8140, 0x8396), (0x889F, 0x9872)),
        "番号設備機器名称内容積量計圧力常用液化体酸素窒炭水天然貯槽低温試験耐最高許使場所在地置単位型式製造者日年月状態考破裂板"
        "安全弁直径配管品株会社病院市県区町都府東京大阪西南北中山川田本横浜古屋神戸福岡千葉工業第一二三事電子食研究理値数種類総重"
        + "".join(map(chr, (*range(0x3041, 0x3094), *range(0x30A1, 0x30F7), 0x30FC))),
    ),
    "cp949": _Script(
        ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
        "번호설비기명칭내용적량계압력상액화체산소질아르곤알탄수천연가스저장탱크조온시험최고허사위치단형식제작자일년월태파열판안전"
        "밸브직경배관품주회병원도구군동읍면서울부대인광남북중공업학교이삼포항창청평택여리터높모델객현유물종류값무게총순의한국성지"
        "정신영양진해강미김래운실검폐반입출외세로하나거계곡교금남노농단당덕라마매명목문바발방백복본봉빌석선송승약에엘오완우월"
        "율음의익재조철춘충케코테통트파풍프합협홍효흥",
        0.4,  # Korean has few syllables in common use, so the list holds most of them.
    ),
}
_LEAST_SCORE = 0.5
_WESTERN_SIGNS = "\xa0°²³ºª½¼¾–—‘’“”„«»€£§µ×Øø®™…·"
_WESTERN = re.compile(
    f"(?<=[A-Za-z])[À-ÿœšž]{{1,2}}|[À-ÿ]{{1,2}}(?=[A-Za-z])|(?<![^\\0-~])[{_WESTERN_SIGNS}à](?![^\\0-~])"
)
_WESTERN_WEIGHT = 0.9
"""It is below a frequent character's score (whose second byte may be a plain letter), and above an everyday one's."""
_NOT_WESTERN = re.compile(rb"[\x80-\x9f\xa1-\xff]{3}|[\x81\x8d\x8f\x90\x9d]")
_WINDOWS = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", *_SCRIPTS]
_SAMPLE = 20_000


def likeliest_code_page(content: bytes) -> str | None:
    """Return the name of a code page in which all of the content can be read; None if there is none."""
    non_ascii = b"\n".join(line for line in content.splitlines() if not line.isascii())
    if sum(byte > 0x7F for byte in non_ascii[:_SAMPLE]) == 1:  # One byte is no evidence of another script.
        return "cp1252" if _decode_or_empty(content, "cp1252") else None
    scores = {"cp1252": _western_score(non_ascii)} | {name: _score(non_ascii, name) for name in _SCRIPTS}
    best = max(scores, key=scores.__getitem__)
    if best != "cp1252" and scores[best] >= _LEAST_SCORE:
        return best
    if not _NOT_WESTERN.search(content):
        return "cp1252"
    return next(
        (
            each.encoding
            for each in from_bytes(non_ascii, cp_isolation=_WINDOWS)
            if _decode_or_empty(content, each.encoding)
        ),
        None,
    )


def _decode_or_empty(content: bytes, code_page: str) -> str:
    try:
        return content.decode(code_page)
    except UnicodeDecodeError:
        return ""


def _western_score(content: bytes) -> float:
    """Return how Western the text looks in cp1252. Western text has only scattered accents and single signs."""
    text = _decode_or_empty(content, "cp1252")[:_SAMPLE]
    foreign = sum(not character.isascii() for character in text)
    return _WESTERN_WEIGHT * sum(map(len, _WESTERN.findall(text))) / (foreign or 1)


def _score(content: bytes, code_page: str) -> float:
    """Return how usual the characters are that the code page gives, from 0 to 1."""
    script = _SCRIPTS[code_page]

    def worth(character: str) -> float:
        code = int.from_bytes(character.encode(code_page, "ignore"), "big")
        is_extension = code_page in ("gb18030", "cp949") and code & 0xFF < 0xA1
        is_everyday = not is_extension and any(first <= code <= last for first, last in script.everyday_codes)
        return 1 if character in script.frequent else script.everyday * is_everyday

    foreign = [character for character in _decode_or_empty(content, code_page)[:_SAMPLE] if not character.isascii()]
    return sum(map(worth, foreign)) / (len(foreign) or 1)
