// Vollab beside R's tseries and fGarch and gretl. It needs Debian's r-cran-tseries, r-cran-fgarch and gretl, and fails
// if a peer's optimum isn't Vollab's. The sides take turns, so that a change in the machine's speed hits both.
import { compareCommands } from './peers/command';
import { compareFits } from './peers/fits';
import { compareGrid } from './peers/grid';
import { compareStudies } from './peers/study';

compareFits();
compareGrid();
compareStudies();
compareCommands();
