"""The headings that people use, in the main European languages."""

import re
import unicodedata

_WORD = re.compile(r"[^\W\d_]+|\d+")
_BRACKETED = re.compile(r"(?<=.)(\(.*?\)|\[.*?\])")


def words_in(text: str) -> list[str]:
    """Split a heading into words, without case, accents, or units in brackets."""
    bare = unicodedata.normalize("NFKD", text[:200].casefold())
    if not bare.isascii():
        bare = "".join(c for c in bare if not unicodedata.combining(c))
    return _WORD.findall(_BRACKETED.sub(" ", bare))


def _listed(text: str) -> frozenset[str]:
    return frozenset(word for entry in text.split() for word in words_in(entry))


SUPPLY = _listed(
    """supply supplies capacity capacities available availability availabilities avail stock
    stocks inventory production output offer angebot angebote angebotsmenge kapazität kapazitaet
    kapazitäten vorrat bestand verfügbar aufkommen offre offres capacité capacités disponible
    disponibles disponibilité disponibilités oferta ofertas capacidad disponibilidad suministro
    existencias capacidade disponibilidade disponível offerta capacità disponibilità aanbod
    capaciteit voorraad beschikbaar podaż zapas zapasy nabídka kapacita kapacity zásoba ponuka
    utbud tillgång kapacitet udbud tilbud kapasitet tarjonta kapasiteetti kínálat kapacitás
    készlet disponibil capacitate ponuda arz kapasite προσφορά предложение запас запасы запаси
    мощность пропозиція"""
)
DEMAND = _listed(
    """demand demands requirement requirements required req need needs needed orders bedarf
    bedarfe bedarfsmenge nachfrage demande demandes besoin besoins demanda demandas requerimiento
    requerimientos necesidad necesidades procura necessidade domanda richiesta fabbisogno vraag
    behoefte popyt zapotrzebowanie poptávka požadavek požadavky dopyt efterfrågan behov
    efterspørgsel etterspørsel kysyntä tarve kereslet igény cerere necesar potražnja talep ζήτηση
    спрос потребность потребности потреби попит"""
)
TOTAL = _listed(
    """total totals sum sums summe gesamt totale totaal totaux somme suma soma somma razem summa
    celkem итого всего shipped sent received delivered used lhs"""
)
COST = _listed(
    """cost costs price prices rate rates freight distance distances profit profits tariff kosten
    preis transportkosten stückkosten entfernung gewinn coût coûts prix costo costos coste costes
    costi custo custos precio prezzo preço distancia prijs koszt koszty náklady cena kostnad
    omkostning kustannus költség стоимость тариф цена κόστος"""
)
DISTANCE = _listed("distance distances entfernung distancia")
COORDINATES = _listed("lat latitude lon long lng longitude")
FIXED = _listed("fixed fix fixe fixes fijo fijos fisso fixo fixkosten")
NUMBERING = _listed("no nr num number id sl sno lp")
PLAN = _listed(
    """decision decisions shipment shipments shipped flow flows quantity quantities allocation
    allocations solution plan variables changing answer result results reduced sensitivity menge
    mengen transportmengen lösung transportplan quantité quantités cantidad cantidades envíos
    solución quantità soluzione quantidade solução oplossing"""
)
SOURCE = _listed(
    """source src from origin orig plant factory supplier row worker von quelle start origine de
    origen origem fuente desde da sorgente van bron z od dostawca från откуда"""
)
DESTINATION = _listed(
    """destination dest dst to sink target market customer store column col task job nach ziel
    senke vers destino hacia hasta para destinazione naar bestemming do odbiorca till куда"""
)
PROFIT = _listed("profit profits revenue gewinn bénéfice beneficio ganancia profitto lucro winst")
DUMMY = _listed("dummy slack fiktiv fiktiver fictif fictive ficticio ficticia fittizio fictício")
MAXIMISE = _listed("max maximise maximize maximieren maximiser maximizar massimizzare")
_OF_TOTALS = (
    TOTAL
    | COST
    | PLAN
    | _listed(
        """row column grand units amount in out to from of shipping transport transportation sent
    inflow outflow supplied assigned produced min minimum enviado recibido expédié reçu"""
    )
)
_PLACES = _listed("point points node nodes centre centres center centers site sites co inc ltd")


def label_kind(text: str) -> str:
    """Return s, d or o for a heading of supply, demand or totals, and t for any other text."""
    words = words_in(text)
    if words in (["a", "i"], ["s", "i"], ["ai"]):
        return "s"
    if words in (["b", "j"], ["d", "j"], ["bj"]):
        return "d"
    # "Supply 2" and "Demand point B" are names, while "Supply in t" and "Supply a_i" are not.
    is_numbered = any(word.isdigit() for word in words) or re.search(r"[ _][A-Z]\s*$", text[-9:])
    if is_numbered or len(words) > 5 or _PLACES.intersection(words):
        return "t"
    is_supply, is_demand = not SUPPLY.isdisjoint(words), not DEMAND.isdisjoint(words)
    if is_supply != is_demand and COST.isdisjoint(words[-1:]):
        return "s" if is_supply else "d"
    # "Total shipped" heads sums, while "Total Energies" is a name.
    is_total = TOTAL.intersection(words) and all(word in _OF_TOTALS for word in words)
    return "o" if is_total or words == ["σ"] else "t"
