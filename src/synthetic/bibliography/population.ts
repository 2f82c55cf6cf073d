import { type Random, runningTotals } from '../../common/random.js';
import { FIELDS } from './fields.js';
import { venueName } from './names.js';

/** A research group: authors with consecutive numbers, the first being its head. */
export interface Lab {
  readonly field: number;
  readonly first: number;
  readonly size: number;
  /** Ranks among the venues of its field. */
  readonly favouriteVenues: readonly number[];
}

const SMALLEST_LAB = 6;
const LARGEST_LAB = 400;
/** The first lab is of a fixed size, so that its head makes a good example at any scale. */
const FIRST_LAB = 40;
const FAVOURITE_VENUES = 4;

/** Who works where: fields of unequal size, labs of sizes that follow a power law, and each field's venues. */
export class Population {
  readonly labs: Lab[] = [];
  private readonly labOfAuthor: Uint32Array;
  private readonly labsByField: Lab[][] = FIELDS.map(() => []);
  private readonly venueNames: string[][];
  private readonly venueRanks: Float64Array;

  constructor(
    private readonly random: Random,
    readonly authors: number,
    venues: number,
  ) {
    const venuesPerField = Math.max(2, Math.round(venues / FIELDS.length));
    this.venueNames = FIELDS.map((field) =>
      Array.from({ length: venuesPerField }, (_, rank) => venueName(field, rank)),
    );
    this.venueRanks = runningTotals(venuesPerField, (rank) => 1 / (rank + 3));
    this.labOfAuthor = new Uint32Array(authors);
    const fieldSizes = runningTotals(FIELDS.length, (field) => 1 / (field + 8));
    for (let first = 0; first < authors; ) {
      const drawn = Math.min(LARGEST_LAB, Math.floor(SMALLEST_LAB / (1 - random.fraction()) ** 0.7));
      const size = Math.min(authors - first, first === 0 ? FIRST_LAB : drawn);
      const field = this.labs.length < FIELDS.length ? this.labs.length : random.weighted(fieldSizes);
      const lab = {
        field,
        first,
        size,
        favouriteVenues: Array.from({ length: FAVOURITE_VENUES }, () => random.weighted(this.venueRanks)),
      };
      this.labOfAuthor.fill(this.labs.length, first, first + size);
      this.labs.push(lab);
      this.labsByField[field].push(lab);
      first += size;
    }
  }

  labOf(author: number): Lab {
    return this.labs[this.labOfAuthor[author]];
  }

  /** A lab, in proportion to its size. */
  anyLab(): Lab {
    return this.labOf(this.random.below(this.authors));
  }

  /** A member of the lab, the senior ones far more often. */
  member({ first, size }: Lab): number {
    return first + Math.floor(size * this.random.fraction() ** 3.5);
  }

  /** Mostly a member of the same lab, sometimes of the same field, and seldom anyone. */
  collaborator(lab: Lab): number {
    const kind = this.random.fraction();
    if (kind < 0.86) return this.member(lab);
    return this.member(kind < 0.985 ? this.random.pick(this.labsByField[lab.field]) : this.anyLab());
  }

  venue(field: number, rank: number = this.random.weighted(this.venueRanks)): string {
    return this.venueNames[field][rank];
  }

  /** Where a lab sends a paper: often to one of its favourites, and seldom outside its field. */
  venueFor({ field, favouriteVenues }: Lab): string {
    const kind = this.random.fraction();
    if (kind < 0.5) return this.venue(field, this.random.pick(favouriteVenues));
    return this.venue(kind < 0.96 ? field : this.random.below(FIELDS.length));
  }
}
