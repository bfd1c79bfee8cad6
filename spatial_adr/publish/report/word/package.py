"""The .docx file, with no part but those that this report needs (ECMA-376)."""

from collections.abc import Iterable
from datetime import UTC, datetime
from html import escape
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from spatial_adr.publish.report.word import markup, styles
from spatial_adr.publish.xml_nodes import printable

_SCHEMAS = "http://schemas.openxmlformats.org"
_KINDS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_DRAWING = f"{_SCHEMAS}/drawingml/2006"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_KINDS}" '
    f'xmlns:wp="{_DRAWING}/wordprocessingDrawing" xmlns:mc="{_SCHEMAS}/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" mc:Ignorable="w15"'
)
_TYPE = "application/vnd.openxmlformats-"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# Word opens anything under mode 15, which is that of Word 2013 and later, in Compatibility Mode.
_SETTINGS = (
    '<w:defaultTabStop w:val="708"/><w:updateFields w:val="true"/>'
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)
# A4, with the title and the page's number on all but the cover.
_SIDE = round((21 - styles.TEXT_WIDTH_CM) / 2 * styles.TWIPS_A_CM)
_PAGE = (
    '<w:sectPr><w:headerReference w:type="default" r:id="header"/>'
    '<w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>'
    f'<w:pgMar w:top="1247" w:right="{_SIDE}" w:bottom="1247" w:left="{_SIDE}" w:header="680" '
    'w:footer="680" w:gutter="0"/><w:titlePg/></w:sectPr>'
)
_LONGEST_PROPERTY = 255
_EMU_A_MM = 36_000


class Package:
    def __init__(self, language: str, title: str, author: str, annex: str) -> None:
        """`annex` is the word that heads an annex."""
        self._pictures: list[bytes] = []
        self._properties = _properties(title, author, language)
        self._parts = {
            "styles": _part("styles", styles.styles(language)),
            "numbering": _part("numbering", styles.numbering(annex)),
            "settings": _part("settings", _SETTINGS),
            "header": _part("hdr", markup.paragraph("Header", markup.run(title))),
            "footer": _part("ftr", markup.paragraph("Footer", markup.field("PAGE", "1"))),
        }

    def picture(self, png: bytes, width_mm: float, height_mm: float, description: str) -> str:
        """The run that shows it."""
        self._pictures.append(png)
        number = len(self._pictures)
        size = f'cx="{_EMU_A_MM * width_mm:.0f}" cy="{_EMU_A_MM * height_mm:.0f}"'
        names = f'id="{number}" name="image{number}"'
        return (
            '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
            f'<wp:extent {size}/><wp:docPr {names} descr="{escape(printable(description))}"/>'
            f'<a:graphic xmlns:a="{_DRAWING}/main"><a:graphicData uri="{_DRAWING}/picture">'
            f'<pic:pic xmlns:pic="{_DRAWING}/picture"><pic:nvPicPr><pic:cNvPr {names}/>'
            f'<pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image{number}"/>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm>"
            f'<a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/>'
            "</a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline>"
            "</w:drawing></w:r>"
        )

    def save(self, blocks: Iterable[str], path: Path) -> None:
        pictures = {f"image{number}": png for number, png in enumerate(self._pictures, 1)}
        of_the_text = [(name, f"{_KINDS}/{name}", f"{name}.xml") for name in self._parts]
        of_the_text += [(name, f"{_KINDS}/image", f"media/{name}.png") for name in pictures]
        core = f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties"
        of_the_file = [
            ("document", f"{_KINDS}/officeDocument", "word/document.xml"),
            ("core", core, "docProps/core.xml"),
        ]
        texts = {
            "[Content_Types].xml": _content_types(self._parts),
            "_rels/.rels": _relationships(of_the_file),
            "word/_rels/document.xml.rels": _relationships(of_the_text),
            **{f"word/{name}.xml": xml for name, xml in self._parts.items()},
            "docProps/core.xml": self._properties,
        }
        with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=3) as file:
            for name, xml in texts.items():
                file.writestr(name, _DECLARATION + xml)
            # Block by block: as one text it may be tens of megabytes, copied several times.
            start, end = _part("document", f"<w:body>\0{_PAGE}</w:body>").split("\0")
            with file.open("word/document.xml", "w") as stream:
                stream.writelines(it.encode() for it in (_DECLARATION, start, *blocks, end))
            for name, png in pictures.items():
                file.writestr(f"word/media/{name}.png", png, ZIP_STORED)


def _part(root: str, xml: str) -> str:
    return f"<w:{root} {_NAMESPACES}>{xml}</w:{root}>"


def _relationships(listed: Iterable[tuple[str, str, str]]) -> str:
    lines = (f'<Relationship Id="{id_}" Type="{kind}" Target="{to}"/>' for id_, kind, to in listed)
    space = f"{_SCHEMAS}/package/2006/relationships"
    return f'<Relationships xmlns="{space}">{"".join(lines)}</Relationships>'


def _content_types(parts: Iterable[str]) -> str:
    of_word = {"document": "document.main", **{name: name for name in parts}}
    kinds = {
        f"word/{name}": f"officedocument.wordprocessingml.{it}" for name, it in of_word.items()
    }
    kinds["docProps/core"] = "package.core-properties"
    overrides = "".join(
        f'<Override PartName="/{name}.xml" ContentType="{_TYPE}{kind}+xml"/>'
        for name, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPE}package.relationships+xml"/>'
        '<Default Extension="xml" ContentType="application/xml"/>'
        f'<Default Extension="png" ContentType="image/png"/>{overrides}</Types>'
    )


def _properties(title: str, author: str, language: str) -> str:
    said = {"title": title, "creator": author, "language": language}
    lines = "".join(
        f"<dc:{name}>{escape(printable(text)[:_LONGEST_PROPERTY])}</dc:{name}>"
        for name, text in said.items()
    )
    return (
        f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" '
        f'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{lines}'
        f'<dcterms:created xsi:type="dcterms:W3CDTF">{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}'
        "</dcterms:created></cp:coreProperties>"
    )
