"""What the name of a column, or of a series, says that it holds.

Every pattern is searched in the name's `words`. A long stem matches inside a compound, such as
Blindleistung or TOTALDEMAND, and a short one only as a whole word.
"""

import re
from enum import Enum

from windfirm.inputs.kinds import Kind
from windfirm.inputs.tables.table import plain, words
from windfirm.inputs.units import split_header


def _any_of(stems: str, whole: str = "") -> re.Pattern[str]:
    """A pattern from lists with spaces between their items. An underscore is an optional space."""
    items = [*stems.split(), *(rf"\b{word}\b" for word in whole.split())]
    return re.compile("|".join(items).replace("_", " ?"))


WIND = _any_of(
    r"wind(?!ow|ing) eolic eolien eolica tuuli \bvind ruzgar wiatr vetrn vetern "
    "風力 风电 风力 풍력 ветр αιολικ",
    "szel wnd res_wind",
)
OUTPUT = _any_of(
    "power output generat(?!or) produ[ck] leistung erzeug einspeis puissance potencia potenza "
    "generaci vermogen tuotanto uretim capacity_factor load_factor "
    "功率 出力 発電 发电 발전 мощност выработ",
    "pwr p_(avg|mean|act|active|net|ac|tot|total) ^p$ act(ive)?_p patv gen effekt teho moc guc cf",
)
ACTUAL = _any_of("actual measure outturn observed metered realis realiz gemessen 実績 实际", "ist")
FORECAST = _any_of(
    "forecast predict progno previs prevue pronost vorhersage tahmin ennuste verwacht stwpf wgrpp "
    "schedul expected 予測 予想 预测 예측 прогноз",
    "fcst? fc pred",
)
LOAD = _any_of(
    r"(?<!un)load(?!_factor) demand consum consomm verbrauch netzlast forbru kulutus tuketim "
    "verbruik zapotrzeb 需要 负荷 負荷 수요 потреблен нагрузк",
    "^last$ carga yuk ail",
)
PRICE = _any_of(
    r"price preis precio prezzo \bpreco prijs hinta fiyat elspot 価格 价格 电价 가격 цена",
    "spot prix pris cena lmp lbmp spp rrp mcpc? smp ptf pun hoep",
)
SPEED = _any_of(
    "speed velocit velocidad geschwindigkeit vitesse snelheid hastighe nopeus predkosc "
    "风速 風速 풍속 скорост",
    "w?spd w_?s wsp wv hizi? ff",
)
FLOW = _any_of(r"flow discharge abfluss durchfluss caudal \bdebit portata vazao 流量 расход", "^q$")
SIGNAL = _any_of("signal", "reg_[ad]")
TOTAL = _any_of(
    "total gesamt summe toplam yhteensa totaal overall 合計 合计 总计 합계 итого всего",
    "sum suma somme tot all razem",
)
MEAN = _any_of("average mittel moyenne promedio 平均", "mean avg")

_IDENTIFIER = re.compile(
    r"((wind)?(turbine|farm)|wtg|unit|station|site|gauge|asset|node|series)?(id|no|number|name)?"
    r"|index|param|record"
)
_CODE = _any_of(
    "(type|code|flag|status|quality|category|version|counter)$ ^(type|code|flag|status|quality) "
    "状态 編號 编号",
    "(id|nr|num|number|state|mode|class|kind|count|rank|key|qc|cd|typ|tipo|estado|etat)$ ^id",
)
_DEVIATION = _any_of(
    r"std deviat varianc sigma abweich desvia ecart uncertain turbulen 标准差 標準偏差",
    "sd sdev dev err error diff difference delta bias rmse mae ti",
)
_EXTREME = _any_of(
    r"maxim minim (power|speed|load|price|flow|leistung|^p|^ws)(max|min)\b 最大 最小",
    "max min gust",
)
_SET_POINT = _any_of(
    "set_?po?i?n?t base_point soll consign command target reference 设定 設定 指令",
    "sp set ref cmd",
)
_LIMIT = _any_of(
    "limit capacit(?!y_factor) kapa[sz] install nominal nameplate nennleist derat curtail grenz "
    "容量 装机 限",
    "lim cap$ rated lsl",
)
_NOT_ACTIVE = _any_of(
    "reactiv reattiv blind apparent aparente schein power_factor cos_phi 无功 無効",
    "[km]?var [km]va pf prtv q_avg",
)
_OTHER_QUANTITY = _any_of(
    r"temp direct richtung direcc pressure druck humid feucht voltage spannung frequen pitch angle "
    "torque densit irradi rotor precip latitude longitude sicaklik 温度 风向 風向 电压",
    "w?dir wd deg degrees rpm hz volts? amps? yaw rh lat lon",
)
_OTHER_IF_ALONE = _any_of("", "current level stage height")
"""These also qualify what is wanted, as in "current demand" and "speed at hub height"."""
_SHAFT = _any_of("generator gearbox shaft drehzahl")
_OTHER_SOURCE = _any_of(
    r"solar solaire photovolt fotovolt gunes hydro hidro hydraul nucle kernenergie thermal biomas "
    "lignit fossil wasserkraft battery storage pump geotherm 太陽 光伏 水力 火力 原子力",
    "pv sol$ sun$ gas gaz coal kohle charbon oil fioul imports?",
)
_POSSIBLE = _any_of(
    "availab possible potential theoret verfugbar disponib 理论 可用", "hsl avail curve"
)
_BOUND = _any_of(
    "quantile percentile confidence", r"(upper|lower|high|low)(_bound)?$ [pq]_(5|10|25|75|90|95)"
)
_PART_OF_A_PRICE = _any_of("congestion", "loss losses mcc mlc")
_AMOUNT = _any_of("volume quantit menge")
_FILLER = _any_of("", r"values? wert valor valeur avg mean average net total wtg wt t turbine \d+")

_SUBJECTS = {"price": PRICE, "speed": SPEED, "flow": FLOW, "signal": SIGNAL}
KNOWN = (WIND, OUTPUT, FORECAST, LOAD, PRICE, SPEED, FLOW, TOTAL, _OTHER_SOURCE, _OTHER_QUANTITY)


class Objection(Enum):
    """Why a column is not what an input wants, in the words of a message."""

    CODE = "an identifier or a code"
    EMPTY = "empty"
    UNIT = "in the units of another quantity"
    STATISTIC = "a deviation or an extreme"
    SET_POINT = "a set point or a limit"
    QUANTITY = "another quantity"
    SUBJECT = "a series of another kind"
    """The right quantity, of something else: a load or a forecast where wind output is wanted."""
    POSSIBLE = "the power that was available"


def name_words(name: str) -> str:
    """The words of a name, less its unit and any length of time, as in "10 min"."""
    return re.sub(r"\b\d+ min\b", "", words(split_header(name)[0])).strip()


def is_identifier(name: str) -> bool:
    """Whether a header is that of a name or a number that tells series apart."""
    return bool(plain(name) and _IDENTIFIER.fullmatch(plain(name)))


def is_code(name: str) -> bool:
    """Whether a header is that of an identifier, a type, a status or the like."""
    return is_identifier(name) or bool(_CODE.search(name_words(name)))


def is_bare(name: str) -> bool:
    """Whether a name says no more than "MW", "Value" or "WTG01" do."""
    return not _FILLER.sub("", name_words(name)).strip()


def is_other_source(name: str) -> bool:
    """Whether a name is that of a load, or of generation other than wind."""
    return bool(_OTHER_SOURCE.search(name_words(name)) or LOAD.search(name_words(name)))


def height_in(name: str) -> float | None:
    """The height in metres that a name such as "wind speed at 80m" gives."""
    found = re.search(r"(?<![\d.])(\d{1,3}(?:\.\d)?) ?[mM](?![a-z/])", name)
    return float(found[1]) if found and float(found[1]) else None


def _wants_forecast(kind: Kind) -> bool:
    return "forecast" in kind.name


def _wants_load(kind: Kind) -> bool:
    return kind.quantity == "power" and not kind.wind_power


def hinted(hint: str, name: str) -> bool:
    """Whether a name matches one of an input's own patterns."""
    return bool(re.search(hint, plain(split_header(name)[0])))


def hinted_last(hint: str, name: str, kind: Kind) -> bool:
    """The same for the last word of a price's name, which follows a place in "DK1 Up"."""
    return kind.quantity == "price" and bool(re.search(hint, name_words(name).rpartition(" ")[2]))


def names_the_input(name: str, kind: Kind) -> bool:
    """Whether a name says that it is what the input wants."""
    said = name_words(name)
    if any(hinted(hint, name) or hinted_last(hint, name, kind) for hint in kind.hints):
        return True
    if kind.quantity in _SUBJECTS:
        return bool(_SUBJECTS[kind.quantity].search(said))
    if _wants_load(kind):
        return bool(LOAD.search(said))
    if _wants_forecast(kind):
        return bool(FORECAST.search(said))
    return bool(WIND.search(said) or OUTPUT.search(said))


def _another_quantity(said: str, kind: Kind, named: bool) -> bool:
    quantity = kind.quantity or "power"
    own = _SUBJECTS.get(quantity)
    if quantity in ("price", "signal") and own and own.search(said):
        return False
    if _OTHER_IF_ALONE.search(said) and not (named or WIND.search(said)):
        return True
    others = [pattern for pattern in (PRICE, SPEED, FLOW) if pattern is not own]
    if quantity != "power" and not (own and own.search(said)):
        others += [OUTPUT, LOAD, _AMOUNT]
    if quantity == "speed":
        others.append(_SHAFT)
    if quantity == "power":
        others.remove(FLOW)  # Power flows too.
    return any(pattern.search(said) for pattern in (_OTHER_QUANTITY, *others))


def _another_subject(said: str, kind: Kind) -> bool:
    if _BOUND.search(said) or (FORECAST.search(said) and not _wants_forecast(kind)):
        return True
    if _wants_forecast(kind) and not kind.roles and ACTUAL.search(said):
        return True
    if kind.quantity == "price":
        return bool(_PART_OF_A_PRICE.search(said) or re.search(r"\b(gas|coal|oil|co 2)\b", said))
    if _wants_load(kind):
        if LOAD.search(said):
            # "Pump load" is another load, and "load incl. pumps" is the whole.
            whole = re.split(r"\b(?:incl|with)", said)[0]
            return bool(_OTHER_SOURCE.search(whole) or re.search(r"residu|\bwind\b", whole))
        return bool(
            WIND.search(said)
            or _OTHER_SOURCE.search(said)
            or re.search("generat|produ|residu", said)
        )
    return kind.wind_power and bool(_OTHER_SOURCE.search(said) or LOAD.search(said))


def objection_to(name: str, kind: Kind, has_unit: bool = False) -> Objection | None:
    """What a name says against taking it for an input. `has_unit` is for one that fits."""
    said, of_power = name_words(name), kind.quantity in ("power", None)
    if not has_unit and is_code(name):
        return Objection.CODE
    # A regulation signal is itself an error, such as the area control error.
    measure = said.replace("error", "") if kind.quantity == "signal" else said
    if _DEVIATION.search(measure) or _EXTREME.search(said):
        return Objection.STATISTIC
    if of_power and (_SET_POINT.search(said) or _LIMIT.search(said)):
        return Objection.SET_POINT
    if of_power and _NOT_ACTIVE.search(said):
        return Objection.QUANTITY
    if not has_unit and _another_quantity(said, kind, names_the_input(name, kind)):
        return Objection.QUANTITY
    if _another_subject(said, kind):
        return Objection.SUBJECT
    return Objection.POSSIBLE if of_power and _POSSIBLE.search(said) else None
