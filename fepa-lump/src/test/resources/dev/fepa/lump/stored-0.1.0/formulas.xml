<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<model>
<listOfCompartments>
  <compartment id="compartment" spatialDimensions="3" size="1" constant="true"/>
</listOfCompartments>
<listOfSpecies>
  <species id="A" name="A" compartment="compartment" initialAmount="15" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="B" name="B" compartment="compartment" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Food" name="Food" compartment="compartment" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="true"/>
  <species id="_EC___Src__" name="@EC::$Src()" compartment="compartment" initialAmount="0.25" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="true"/>
  <species id="A_b_1__A_b_1_" name="A(b!1).A(b!1)" compartment="compartment" initialAmount="3" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="say__hi__________" name="say &quot;hi&quot; \ // &lt;&amp;&gt;" compartment="compartment" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="_n_" name="Ünï" compartment="compartment" initialAmount="2" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="s0" name="s0" compartment="compartment" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="_pi" name="_pi" compartment="compartment" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="k" name="k" compartment="compartment" initialAmount="4" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="time" name="time" compartment="compartment" initialAmount="0.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Sat" name="Sat" compartment="compartment" initialAmount="0.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="MM" name="MM" compartment="compartment" initialAmount="0.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Hill" name="Hill" compartment="compartment" initialAmount="1" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="Ele" name="Ele" compartment="compartment" initialAmount="1.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="arbitrary" name="arbitrary" compartment="compartment" initialAmount="1.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="floor" name="floor" compartment="compartment" initialAmount="1.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="sin" name="sin" compartment="compartment" initialAmount="2" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="asin" name="asin" compartment="compartment" initialAmount="2.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="population" name="population" compartment="compartment" initialAmount="2.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="rate" name="rate" compartment="compartment" initialAmount="2.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="this" name="this" compartment="compartment" initialAmount="3" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="begin" name="begin" compartment="compartment" initialAmount="3.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="end" name="end" compartment="compartment" initialAmount="3.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="min" name="min" compartment="compartment" initialAmount="3.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="if" name="if" compartment="compartment" initialAmount="4" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="exp" name="exp" compartment="compartment" initialAmount="4.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="N" name="N" compartment="compartment" initialAmount="4.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="d" name="d" compartment="compartment" initialAmount="4.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="lambda" name="lambda" compartment="compartment" initialAmount="5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="t" name="t" compartment="compartment" initialAmount="5.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="pi" name="pi" compartment="compartment" initialAmount="5.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="e" name="e" compartment="compartment" initialAmount="5.75" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="inf" name="inf" compartment="compartment" initialAmount="6" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="true" name="true" compartment="compartment" initialAmount="6.25" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
  <species id="precision" name="precision" compartment="compartment" initialAmount="6.5" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
</listOfSpecies>
<listOfParameters>
  <parameter id="k_2" name="k" value="0.5" constant="true"/>
  <parameter id="k_on" name="k on" value="1" constant="true"/>
  <parameter id="w" name="w" value="1.5" constant="true"/>
  <parameter id="tiny" name="tiny" value="1.0E-300" constant="true"/>
  <parameter id="below" name="below" value="-2" constant="true"/>
  <parameter id="powers" name="powers" value="13.762540141458317" constant="true"/>
  <parameter id="calls" name="calls" value="8.06855924805899" constant="true"/>
  <parameter id="tests" name="tests" value="5" constant="true"/>
  <parameter id="signs" name="signs" value="2.333333333333333" constant="true"/>
  <parameter id="time_2" name="time" value="0.125" constant="true"/>
  <parameter id="Sat_2" name="Sat" value="0.25" constant="true"/>
  <parameter id="MM_2" name="MM" value="0.375" constant="true"/>
  <parameter id="Hill_2" name="Hill" value="0.5" constant="true"/>
  <parameter id="Ele_2" name="Ele" value="0.625" constant="true"/>
  <parameter id="arbitrary_2" name="arbitrary" value="0.75" constant="true"/>
  <parameter id="floor_2" name="floor" value="0.875" constant="true"/>
  <parameter id="sin_2" name="sin" value="1" constant="true"/>
  <parameter id="asin_2" name="asin" value="1.125" constant="true"/>
  <parameter id="population_2" name="population" value="1.25" constant="true"/>
  <parameter id="rate_2" name="rate" value="1.375" constant="true"/>
  <parameter id="this_2" name="this" value="1.5" constant="true"/>
  <parameter id="begin_2" name="begin" value="1.625" constant="true"/>
  <parameter id="end_2" name="end" value="1.75" constant="true"/>
  <parameter id="min_2" name="min" value="1.875" constant="true"/>
  <parameter id="if_2" name="if" value="2" constant="true"/>
  <parameter id="exp_2" name="exp" value="2.125" constant="true"/>
  <parameter id="N_2" name="N" value="2.25" constant="true"/>
  <parameter id="d_2" name="d" value="2.375" constant="true"/>
  <parameter id="lambda_2" name="lambda" value="2.5" constant="true"/>
  <parameter id="t_2" name="t" value="2.625" constant="true"/>
  <parameter id="pi_2" name="pi" value="2.75" constant="true"/>
  <parameter id="e_2" name="e" value="2.875" constant="true"/>
  <parameter id="inf_2" name="inf" value="3" constant="true"/>
  <parameter id="true_2" name="true" value="3.125" constant="true"/>
  <parameter id="precision_2" name="precision" value="3.25" constant="true"/>
  <parameter id="of_time" name="of time" constant="false"/>
  <parameter id="of_Sat" name="of Sat" constant="false"/>
  <parameter id="of_MM" name="of MM" constant="false"/>
  <parameter id="of_Hill" name="of Hill" constant="false"/>
  <parameter id="of_Ele" name="of Ele" constant="false"/>
  <parameter id="of_arbitrary" name="of arbitrary" constant="false"/>
  <parameter id="of_floor" name="of floor" constant="false"/>
  <parameter id="of_sin" name="of sin" constant="false"/>
  <parameter id="of_asin" name="of asin" constant="false"/>
  <parameter id="of_population" name="of population" constant="false"/>
  <parameter id="of_rate" name="of rate" constant="false"/>
  <parameter id="of_this" name="of this" constant="false"/>
  <parameter id="of_begin" name="of begin" constant="false"/>
  <parameter id="of_end" name="of end" constant="false"/>
  <parameter id="of_min" name="of min" constant="false"/>
  <parameter id="of_if" name="of if" constant="false"/>
  <parameter id="of_exp" name="of exp" constant="false"/>
  <parameter id="of_N" name="of N" constant="false"/>
  <parameter id="of_d" name="of d" constant="false"/>
  <parameter id="of_lambda" name="of lambda" constant="false"/>
  <parameter id="of_t" name="of t" constant="false"/>
  <parameter id="of_pi" name="of pi" constant="false"/>
  <parameter id="of_e" name="of e" constant="false"/>
  <parameter id="of_inf" name="of inf" constant="false"/>
  <parameter id="of_true" name="of true" constant="false"/>
  <parameter id="of_precision" name="of precision" constant="false"/>
  <parameter id="total" name="total" constant="false"/>
  <parameter id="none" name="none" constant="false"/>
  <parameter id="time_3" name="time" constant="false"/>
  <parameter id="A_2" name="A" constant="false"/>
</listOfParameters>
<listOfInitialAssignments>
  <initialAssignment symbol="k_on"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>k_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="powers"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><minus/><apply><power/><ci>w</ci><cn>2</cn></apply></apply><apply><power/><ci>w</ci><apply><power/><cn>3</cn><cn>0.5</cn></apply></apply><apply><power/><apply><minus/><ci>w</ci></apply><cn>2</cn></apply><apply><power/><apply><power/><ci>w</ci><cn>3</cn></apply><cn>2</cn></apply><apply><power/><cn>2</cn><apply><minus/><ci>w</ci></apply></apply></apply></math></initialAssignment>
  <initialAssignment symbol="calls"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><exp/><apply><minus/><ci>k_2</ci></apply></apply><apply><ln/><ci>w</ci></apply><apply><log/><logbase><cn>10</cn></logbase><ci>w</ci></apply><apply><root/><degree><cn>2</cn></degree><ci>w</ci></apply><apply><abs/><ci>below</ci></apply><apply><min/><cn>1</cn><cn>5</cn><ci>w</ci></apply><apply><max/><ci>k_2</ci><ci>w</ci></apply><apply><divide/><cn>3.141592653589793</cn><cn>2.718281828459045</cn></apply></apply></math></initialAssignment>
  <initialAssignment symbol="tests"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><piecewise><piece><cn>3</cn><apply><neq/><piecewise><piece><cn>1</cn><apply><or/><apply><neq/><piecewise><piece><cn>1</cn><apply><and/><apply><neq/><piecewise><piece><cn>1</cn><apply><lt/><ci>k_2</ci><ci>w</ci></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><cn>0</cn></apply><apply><neq/><piecewise><piece><cn>1</cn><apply><leq/><ci>k_2</ci><cn>1</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><cn>0</cn></apply></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><cn>0</cn></apply><apply><neq/><piecewise><piece><cn>1</cn><apply><gt/><ci>k_2</ci><cn>2</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><cn>0</cn></apply></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><cn>0</cn></apply></piece><otherwise><cn>4</cn></otherwise></piecewise><piecewise><piece><cn>1</cn><apply><geq/><ci>k_2</ci><ci>w</ci></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><piecewise><piece><cn>1</cn><apply><eq/><ci>k_2</ci><cn>0.5</cn></apply></piece><otherwise><cn>0</cn></otherwise></piecewise><piecewise><piece><cn>1</cn><apply><neq/><ci>k_2</ci><ci>w</ci></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></apply></math></initialAssignment>
  <initialAssignment symbol="signs"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><apply><minus/><apply><minus/><ci>w</ci><apply><minus/><ci>k_2</ci><cn>1</cn></apply></apply><apply><divide/><ci>k_2</ci><apply><times/><ci>w</ci><cn>2</cn></apply></apply></apply><apply><minus/><ci>k_2</ci></apply></apply></math></initialAssignment>
  <initialAssignment symbol="A"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>10</cn><ci>w</ci></apply></math></initialAssignment>
  <initialAssignment symbol="Food"><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>k_on</ci></math></initialAssignment>
  <initialAssignment symbol="time"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>time_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="Sat"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>Sat_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="MM"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>MM_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="Hill"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>Hill_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="Ele"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>Ele_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="arbitrary"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>arbitrary_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="floor"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>floor_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="sin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>sin_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="asin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>asin_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="population"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>population_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="rate"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>rate_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="this"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>this_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="begin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>begin_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="end"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>end_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="min"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>min_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="if"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>if_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="exp"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>exp_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="N"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>N_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="d"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>d_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="lambda"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>lambda_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="t"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>t_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="pi"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>pi_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="e"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>e_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="inf"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>inf_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>true_2</ci></apply></math></initialAssignment>
  <initialAssignment symbol="precision"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>precision_2</ci></apply></math></initialAssignment>
</listOfInitialAssignments>
<listOfRules>
  <assignmentRule variable="of_time"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_Sat"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_MM"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_Hill"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_Ele"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_arbitrary"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_floor"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_sin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_asin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_population"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_rate"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_this"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_begin"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_end"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_min"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_if"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_exp"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_N"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_d"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_lambda"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_t"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_pi"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_e"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_inf"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_true"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="of_precision"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_on</ci><ci>A</ci></apply></math></assignmentRule>
  <assignmentRule variable="total"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>A</ci><apply><times/><apply><minus/><apply><divide/><cn>1</cn><ci>w</ci></apply></apply><ci>B</ci></apply><apply><times/><cn>2</cn><ci>A_b_1__A_b_1_</ci></apply></apply></math></assignmentRule>
  <assignmentRule variable="none"><math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0</cn></math></assignmentRule>
  <assignmentRule variable="time_3"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>k</ci><ci>time</ci></apply></math></assignmentRule>
  <assignmentRule variable="A_2"><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>3</cn><ci>A</ci></apply></math></assignmentRule>
</listOfRules>
<listOfReactions>
  <reaction id="reaction" name="time" reversible="false"><listOfReactants><speciesReference species="time" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>time_2</ci><ci>time</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_2" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="time" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>time_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_3" name="Sat" reversible="false"><listOfReactants><speciesReference species="Sat" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>Sat_2</ci><ci>Sat</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_4" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Sat" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>Sat_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_5" name="MM" reversible="false"><listOfReactants><speciesReference species="MM" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>MM_2</ci><ci>MM</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_6" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="MM" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>MM_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_7" name="Hill" reversible="false"><listOfReactants><speciesReference species="Hill" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>Hill_2</ci><ci>Hill</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_8" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Hill" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>Hill_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_9" name="Ele" reversible="false"><listOfReactants><speciesReference species="Ele" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>Ele_2</ci><ci>Ele</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_10" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="Ele" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>Ele_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_11" name="arbitrary" reversible="false"><listOfReactants><speciesReference species="arbitrary" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>arbitrary_2</ci><ci>arbitrary</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_12" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="arbitrary" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>arbitrary_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_13" name="floor" reversible="false"><listOfReactants><speciesReference species="floor" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>floor_2</ci><ci>floor</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_14" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="floor" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>floor_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_15" name="sin" reversible="false"><listOfReactants><speciesReference species="sin" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>sin_2</ci><ci>sin</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_16" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="sin" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>sin_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_17" name="asin" reversible="false"><listOfReactants><speciesReference species="asin" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>asin_2</ci><ci>asin</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_18" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="asin" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>asin_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_19" name="population" reversible="false"><listOfReactants><speciesReference species="population" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>population_2</ci><ci>population</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_20" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="population" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>population_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_21" name="rate" reversible="false"><listOfReactants><speciesReference species="rate" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>rate_2</ci><ci>rate</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_22" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="rate" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>rate_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_23" name="this" reversible="false"><listOfReactants><speciesReference species="this" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>this_2</ci><ci>this</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_24" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="this" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>this_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_25" name="begin" reversible="false"><listOfReactants><speciesReference species="begin" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>begin_2</ci><ci>begin</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_26" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="begin" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>begin_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_27" name="end" reversible="false"><listOfReactants><speciesReference species="end" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>end_2</ci><ci>end</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_28" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="end" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>end_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_29" name="min" reversible="false"><listOfReactants><speciesReference species="min" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>min_2</ci><ci>min</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_30" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="min" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>min_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_31" name="if" reversible="false"><listOfReactants><speciesReference species="if" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>if_2</ci><ci>if</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_32" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="if" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>if_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_33" name="exp" reversible="false"><listOfReactants><speciesReference species="exp" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>exp_2</ci><ci>exp</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_34" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="exp" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>exp_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_35" name="N" reversible="false"><listOfReactants><speciesReference species="N" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>N_2</ci><ci>N</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_36" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="N" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>N_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_37" name="d" reversible="false"><listOfReactants><speciesReference species="d" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>d_2</ci><ci>d</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_38" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="d" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>d_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_39" name="lambda" reversible="false"><listOfReactants><speciesReference species="lambda" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>lambda_2</ci><ci>lambda</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_40" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="lambda" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>lambda_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_41" name="t" reversible="false"><listOfReactants><speciesReference species="t" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>t_2</ci><ci>t</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_42" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="t" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>t_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_43" name="pi" reversible="false"><listOfReactants><speciesReference species="pi" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>pi_2</ci><ci>pi</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_44" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="pi" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>pi_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_45" name="e" reversible="false"><listOfReactants><speciesReference species="e" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>e_2</ci><ci>e</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_46" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="e" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>e_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_47" name="inf" reversible="false"><listOfReactants><speciesReference species="inf" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>inf_2</ci><ci>inf</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_48" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="inf" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>inf_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_49" name="true" reversible="false"><listOfReactants><speciesReference species="true" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>true_2</ci><ci>true</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_50" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="true" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>true_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_51" name="precision" reversible="false"><listOfReactants><speciesReference species="precision" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>precision_2</ci><ci>precision</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_52" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="precision" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><minus/><ci>precision_2</ci><cn>0.0625</cn></apply><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_53" name="bind" reversible="false"><listOfReactants><speciesReference species="A" stoichiometry="2" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A_b_1__A_b_1_" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><times/><cn>0.5</cn><ci>k_on</ci></apply><apply><power/><ci>A</ci><cn>2</cn></apply></apply></math></kineticLaw></reaction>
  <reaction id="reaction_54" name="swap" reversible="false"><listOfReactants><speciesReference species="A" stoichiometry="1" constant="true"/><speciesReference species="Food" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>powers</ci><ci>A</ci><ci>Food</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_55" name="swap_reverse" reversible="false"><listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/><speciesReference species="Food" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>calls</ci><ci>B</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_56" name="odd name" reversible="false"><listOfProducts><speciesReference species="B" stoichiometry="3" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><ci>tests</ci></math></kineticLaw></reaction>
  <reaction id="reaction_57" reversible="false"><listOfReactants><speciesReference species="_EC___Src__" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="_n_" stoichiometry="1" constant="true"/><speciesReference species="s0" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>signs</ci><ci>_EC___Src__</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_58" reversible="false"><listOfReactants><speciesReference species="_pi" stoichiometry="1" constant="true"/><speciesReference species="k" stoichiometry="1" constant="true"/></listOfReactants><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k_2</ci><ci>_pi</ci><ci>k</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_59" reversible="false"><listOfReactants><speciesReference species="say__hi__________" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>2</cn><ci>say__hi__________</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_60" reversible="false"><listOfReactants><speciesReference species="A" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>0</cn><ci>A</ci></apply></math></kineticLaw></reaction>
  <reaction id="reaction_61" reversible="false"><listOfReactants><speciesReference species="A" stoichiometry="1" constant="true"/></listOfReactants><listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/></listOfProducts><kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>-0.125</cn><ci>A</ci></apply></math></kineticLaw></reaction>
</listOfReactions>
</model>
</sbml>
