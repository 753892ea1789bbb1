<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<model>
<listOfCompartments>
  <compartment id="compartment" spatialDimensions="3" size="1" constant="true"/>
</listOfCompartments>
<listOfSpecies>
  <species id="time" name="time" compartment="compartment" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Sat" name="Sat" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="arbitrary" name="arbitrary" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="floor" name="floor" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="sin" name="sin" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="population" name="population" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="rate" name="rate" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="this" name="this" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
</listOfSpecies>
<listOfReactions>
  <reaction id="reaction" reversible="false"><listOfReactants><speciesReference species="time" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Sat" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>time</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_2" reversible="false"><listOfReactants><speciesReference species="Sat" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="arbitrary" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>4</cn><ci>Sat</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_3" reversible="false"><listOfReactants><speciesReference species="arbitrary" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="floor" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>6</cn><ci>arbitrary</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_4" reversible="false"><listOfReactants><speciesReference species="floor" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="sin" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>8</cn><ci>floor</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_5" reversible="false"><listOfReactants><speciesReference species="sin" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="population" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>10</cn><ci>sin</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_6" reversible="false"><listOfReactants><speciesReference species="population" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="rate" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>12</cn><ci>population</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_7" reversible="false"><listOfReactants><speciesReference species="rate" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="this" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>14</cn><ci>rate</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_8" reversible="false"><listOfReactants><speciesReference species="this" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="time" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>16</cn><ci>this</ci></apply></math></kineticLaw></reaction>
</listOfReactions>
</model>
</sbml>
