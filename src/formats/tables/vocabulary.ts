// Usual headings that several readers share, in the plain form of headings.ts. The likeliest come first.
const list = (names: string): string[] => names.split(/\s+/);

export const SITE_HEADINGS = list(
  `site facility store depot warehouse station center centre candidate origin source from name
   start input orig src plant hub hospital clinic school dc`,
);

export const CLIENT_HEADINGS = list(
  'client customer destination demandpoint town village district tract target to end dest dst near incident cust',
);

/** Amounts that belong to a place, not to a trip between two. */
export const AMOUNT_HEADINGS = list(
  `demand population pop supply capacity cap fixedcost fixed openingcost setupcost fixedcharge weight
   inhabitants residents households totaldemand totalsupply maxcapacity`,
);

export const COORDINATE_HEADINGS = {
  lat: list('lat latitude latdd intptlat breitengrad latitud'),
  lon: list('lon long lng longitude longdd londd intptlon intptlong langengrad longitud'),
  x: list('x easting east xcoord xcoordinate coordx xcor xpos posx'),
  y: list('y northing north ycoord ycoordinate coordy ycor ypos posy'),
};
