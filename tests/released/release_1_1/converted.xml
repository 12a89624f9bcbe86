<?xml version="1.0" encoding="UTF-8"?>
<collection xmlns="http://www.loc.gov/MARC21/slim">
<record type="Classification">
<leader>00000nw  a2200000n  4500</leader>
<controlfield tag="008">261223aaaaaaaa</controlfield>
<datafield tag="084" ind1="8" ind2=" "><subfield code="a">generic</subfield><subfield code="e">fre</subfield></datafield>
<datafield tag="153" ind1=" " ind2=" "><subfield code="a">1</subfield><subfield code="j">Maison</subfield></datafield>
<datafield tag="680" ind1="0" ind2=" "><subfield code="i">Tout ce qui se fait chez soi</subfield></datafield>
<datafield tag="884" ind1=" " ind2=" "><subfield code="a">Scopenote</subfield></datafield>
</record>
<record type="Classification">
<leader>00000nw  a2200000n  4500</leader>
<controlfield tag="008">261223aaaaaaaa</controlfield>
<datafield tag="084" ind1="8" ind2=" "><subfield code="a">generic</subfield><subfield code="e">fre</subfield></datafield>
<datafield tag="153" ind1=" " ind2=" "><subfield code="a">1.1</subfield><subfield code="j">Cuisine</subfield></datafield>
<datafield tag="680" ind1="0" ind2=" "><subfield code="i">Recettes et menus. Pour le potager, voir</subfield><subfield code="a">1.2</subfield></datafield>
<datafield tag="683" ind1="0" ind2=" "><subfield code="i">Un seul rayon pour tous les pays</subfield></datafield>
<datafield tag="753" ind1=" " ind2=" "><subfield code="a">Gâteaux</subfield></datafield>
<datafield tag="753" ind1=" " ind2=" "><subfield code="a">Soupes</subfield></datafield>
<datafield tag="884" ind1=" " ind2=" "><subfield code="a">Scopenote</subfield></datafield>
</record>
<record type="Classification">
<leader>00000nw  a2200000n  4500</leader>
<controlfield tag="008">261223aaaaaaaa</controlfield>
<datafield tag="084" ind1="8" ind2=" "><subfield code="a">generic</subfield><subfield code="e">fre</subfield></datafield>
<datafield tag="153" ind1=" " ind2=" "><subfield code="a">1.2</subfield><subfield code="j">Potager</subfield></datafield>
<datafield tag="884" ind1=" " ind2=" "><subfield code="a">Scopenote</subfield></datafield>
</record>
<record type="Classification">
<leader>00000nw  a2200000n  4500</leader>
<controlfield tag="008">261223aaaaaaaa</controlfield>
<datafield tag="084" ind1="8" ind2=" "><subfield code="a">generic</subfield><subfield code="e">fre</subfield></datafield>
<datafield tag="153" ind1=" " ind2=" "><subfield code="a">1.2</subfield><subfield code="j">Jardin</subfield><subfield code="9">layer=local</subfield></datafield>
<datafield tag="680" ind1="0" ind2=" "><subfield code="i">Y compris les balcons</subfield></datafield>
<datafield tag="884" ind1=" " ind2=" "><subfield code="a">Scopenote</subfield></datafield>
</record>
<record type="Classification">
<leader>00000nw  a2200000n  4500</leader>
<controlfield tag="008">261223aaaaaaaa</controlfield>
<datafield tag="084" ind1="8" ind2=" "><subfield code="a">generic</subfield><subfield code="e">fre</subfield></datafield>
<datafield tag="153" ind1=" " ind2=" "><subfield code="a">2</subfield><subfield code="j">Des voyages</subfield></datafield>
<datafield tag="884" ind1=" " ind2=" "><subfield code="a">Scopenote</subfield></datafield>
</record>
</collection>
