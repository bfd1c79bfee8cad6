"""Rasters and the user's basemap, as pictures inside the page."""

import base64
import warnings
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from numpy.typing import NDArray
from PIL import Image
from rasterio.enums import ColorInterp, Resampling
from rasterio.transform import from_bounds, from_origin
from rasterio.vrt import WarpedVRT
from rasterio.warp import reproject, transform_bounds

from spatial_adr.errors import InputError, fault
from spatial_adr.publish.looks.palette import Scale
from spatial_adr.publish.web.view import WEB_MERCATOR, View
from spatial_adr.results.result import Raster

_BASEMAP_PIXELS = 2400
_BASEMAP_MARGIN = 0.6
Bounds = tuple[float, float, float, float]


class Surfaces:
    """Draws rasters in a view. They share a few grids, and each grid is turned once."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._turned: dict[object, tuple[NDArray, Bounds]] = {}

    def image(self, raster: Raster, scale: Scale) -> dict[str, Any]:
        values, bounds = raster.values.astype(float), raster.bounds
        classes = sum((values > it for it in scale.breaks), (~np.isnan(values)).astype(np.uint8))
        if self._view.crs is not None:
            if (grid := (values.shape, bounds)) not in self._turned:
                self._turned[grid] = _turned(raster, self._view.crs)
            cells, bounds = self._turned[grid]
            classes = np.append(np.uint8(0), classes).take(cells)
        picture = Image.fromarray(classes)
        picture.putpalette(bytes(3) + b"".join(bytes.fromhex(c[1:]) for c in scale.colours))
        return {
            "url": _data_url(picture, "png", transparency=0),
            "bounds": self._view.bounds(bounds),
        }


def _turned(raster: Raster, crs: Any) -> tuple[NDArray, Bounds]:
    """Each pixel's cell of the raster, counted from 1 with 0 for none, and the pixels' bounds."""
    (height, width), size = raster.values.shape, raster.cell_size_m
    bounds = transform_bounds(crs, WEB_MERCATOR, *raster.bounds)
    # Twice as fine, so that turning the grid moves no cell's edge by much.
    cells, _ = reproject(
        np.arange(1, height * width + 1, dtype=np.int32).reshape(height, width),
        np.zeros((2 * height, 2 * width), np.int32),
        src_transform=from_origin(raster.west, raster.north, size, size),
        src_crs=crs,
        dst_transform=from_bounds(*bounds, 2 * width, 2 * height),
        dst_crs=WEB_MERCATOR,
    )
    return cells.astype(np.intp), bounds


def basemap_image(path: Path, view: View, site: Bounds) -> dict[str, Any]:
    """The part of a georeferenced picture that lies round the site."""
    margin = _BASEMAP_MARGIN * max(site[2] - site[0], site[3] - site[1])
    around = np.add(site, [-margin, -margin, margin, margin])
    bounds = transform_bounds(view.crs, WEB_MERCATOR, *around)
    sides = np.subtract(bounds[2:], bounds[:2])
    width, height = (sides * _BASEMAP_PIXELS / sides.max()).round().astype(int).tolist()
    grid = {"transform": from_bounds(*bounds, width, height), "width": width, "height": height}
    try:
        with warnings.catch_warnings(action="ignore"), rasterio.open(path) as file:
            pixels = _warped_pixels(file, file.crs or view.crs, grid)
    except rasterio.errors.RasterioError as error:
        unreadable = fault(
            "basemap_unreadable",
            "the basemap cannot be read ({error})",
            "impossibile leggere la mappa di sfondo ({error})",
            "Give a GeoTIFF in outputs.basemap_file.",
            "Indicare un GeoTIFF in outputs.basemap_file.",
            error=error,
        )
        raise InputError(unreadable, file=path) from None
    if not pixels[..., 3].any():
        elsewhere = fault(
            "basemap_elsewhere",
            "the basemap does not cover the site",
            "la mappa di sfondo non copre il sito",
            "Check its CRS.",
            "Verificarne il sistema di riferimento.",
        )
        raise InputError(elsewhere, file=path)
    return {"url": _data_url(Image.fromarray(pixels), "webp"), "bounds": view.bounds(bounds)}


def _warped_pixels(file: Any, crs: Any, grid: dict[str, Any]) -> NDArray:
    """Red, green, blue and alpha from a colour, palette or grey picture."""
    is_palette = file.colorinterp[0] == ColorInterp.palette
    with WarpedVRT(
        file,
        src_crs=crs,
        crs=WEB_MERCATOR,
        resampling=Resampling.nearest if is_palette else Resampling.bilinear,
        add_alpha=ColorInterp.alpha not in file.colorinterp,
        **grid,
    ) as warped:
        bands = warped.read([1, 2, 3] if file.count >= 3 else [1, 1, 1])
        is_covered = warped.read(warped.colorinterp.index(ColorInterp.alpha) + 1) > 0
    if is_palette:
        colours = np.array([colour[:3] for _, colour in sorted(file.colormap(1).items())])
        bands = np.moveaxis(colours[bands[0]], -1, 0)
    elif bands.dtype != np.uint8 and is_covered.any():
        bands = np.interp(bands, np.nanpercentile(bands[:, is_covered], [2, 98]), [0, 255])
    return np.dstack([*np.nan_to_num(bands), 255 * is_covered]).astype(np.uint8)


def _data_url(picture: Image.Image, kind: str, **options: Any) -> str:
    stream = BytesIO()
    picture.save(stream, kind, **options)
    return f"data:image/{kind};base64,{base64.b64encode(stream.getvalue()).decode()}"
