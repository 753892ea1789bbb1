<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<model>
<listOfCompartments>
  <compartment id="compartment" spatialDimensions="3" size="1" constant="true"/>
</listOfCompartments>
<listOfSpecies>
  <species id="G_P" name="G:P" compartment="compartment" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="G_P1" name="G:P1" compartment="compartment" initialAmount="20" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="G_P1_1" name="G:P1~1" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Q" name="Q" compartment="compartment" initialAmount="3" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Q_1" name="Q 1" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="R" name="R" compartment="compartment" initialAmount="10" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="R1" name="R1" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="S" name="S" compartment="compartment" initialAmount="3" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
</listOfSpecies>
<listOfParameters>
  <parameter id="r1" constant="false"/>
  <parameter id="a1" constant="false"/>
  <parameter id="g1" constant="false"/>
  <parameter id="a2" constant="false"/>
  <parameter id="g2" constant="false"/>
  <parameter id="r2" constant="false"/>
  <parameter id="a3" constant="false"/>
  <parameter id="g3" constant="false"/>
  <parameter id="a4" constant="false"/>
  <parameter id="g4" constant="false"/>
</listOfParameters>
<listOfRules>
  <assignmentRule variable="a3"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><times/><cn>1.5</cn><ci>G_P</ci></apply><apply><times/><cn>4.25</cn><ci>G_P</ci></apply><apply><times/><cn>9</cn><ci>G_P1_1</ci></apply></apply></math></assignmentRule>
  <assignmentRule variable="a4"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><times/><cn>180</cn><ci>Q</ci></apply><apply><times/><cn>90</cn><ci>Q</ci></apply></apply></math></assignmentRule>
  <assignmentRule variable="r2"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><min/><ci>a3</ci><ci>a4</ci></apply></math></assignmentRule>
  <assignmentRule variable="a1"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>10.5</cn><ci>R</ci></apply></math></assignmentRule>
  <assignmentRule variable="a2"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>S</ci></apply></math></assignmentRule>
  <assignmentRule variable="r1"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><min/><ci>a1</ci><ci>a2</ci></apply></math></assignmentRule>
  <assignmentRule variable="g1"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><cn>1</cn><apply><leq/><ci>a1</ci><ci>r1</ci></apply></piece><otherwise><piecewise><piece><apply><divide/><ci>r1</ci><ci>a1</ci></apply><apply><gt/><ci>a1</ci><cn>0</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></otherwise></piecewise></math></assignmentRule>
  <assignmentRule variable="g2"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><cn>1</cn><apply><leq/><ci>a2</ci><ci>r1</ci></apply></piece><otherwise><piecewise><piece><apply><divide/><ci>r1</ci><ci>a2</ci></apply><apply><gt/><ci>a2</ci><cn>0</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></otherwise></piecewise></math></assignmentRule>
  <assignmentRule variable="g3"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><cn>1</cn><apply><leq/><ci>a3</ci><ci>r2</ci></apply></piece><otherwise><piecewise><piece><apply><divide/><ci>r2</ci><ci>a3</ci></apply><apply><gt/><ci>a3</ci><cn>0</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></otherwise></piecewise></math></assignmentRule>
  <assignmentRule variable="g4"><math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><cn>1</cn><apply><leq/><ci>a4</ci><ci>r2</ci></apply></piece><otherwise><piecewise><piece><apply><divide/><ci>r2</ci><ci>a4</ci></apply><apply><gt/><ci>a4</ci><cn>0</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></otherwise></piecewise></math></assignmentRule>
</listOfRules>
<listOfReactions>
  <reaction id="reaction" reversible="false"><listOfReactants><speciesReference species="G_P" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="G_P1" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>1.5</cn><ci>G_P</ci><ci>g3</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_2" reversible="false"><listOfReactants><speciesReference species="G_P1" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="G_P1_1" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>1.5</cn><ci>G_P1</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_3" reversible="false"><listOfReactants><speciesReference species="G_P1" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="G_P" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>10.5</cn><ci>G_P1</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_4" reversible="false"><listOfReactants><speciesReference species="G_P1_1" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="G_P" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>9</cn><ci>G_P1_1</ci><ci>g3</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_5" reversible="false"><listOfReactants><speciesReference species="Q" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Q_1" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>180</cn><ci>Q</ci><ci>g4</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_6" reversible="false"><listOfReactants><speciesReference species="Q_1" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Q" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>0.8333333333333334</cn><ci>Q_1</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_7" reversible="false"><listOfReactants><speciesReference species="R" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="R1" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>10.5</cn><ci>R</ci><ci>g1</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_8" reversible="false"><listOfReactants><speciesReference species="R1" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="R" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>12</cn><ci>R1</ci></apply></math></kineticLaw></reaction>
</listOfReactions>
</model>
</sbml>
