import { NumberList } from '../../../common/collections/number-list.js';
import { Dictionary } from '../../../graph/network/dictionary.js';
import { DistinctLinks } from '../../network/distinct-links.js';
import type { Links } from '../../network/edge-table.js';
import { SparseTexts } from '../../network/sparse-texts.js';
import type { VertexTable } from '../../network/vertex-table.js';
import type { Reading } from '../../reading.js';
import { splitLabels } from '../../tables/convert/to-texts.js';
import { excerpt, sliceOf, textOf, tidied } from '../../text/slice.js';
import { readTime } from '../../text/values/times.js';
import type { XmlAttributes } from '../../text/xml.js';

const QUESTION = 1;
const ANSWER = 2;
const NONE = -1;
const WHOLE = /^\s*-?\d+\s*$/;

const ids = (): NumberList<Float64Array> => new NumberList(Float64Array, NONE);

function faultOf(row: XmlAttributes, needed: readonly string[]): string | undefined {
  const missing = needed.find((name) => !row[name]);
  if (missing) return `the row has no ${missing}`;
  const wrong = ['Id', 'PostId', 'PostTypeId', 'ParentId', 'UserId', 'OwnerUserId'].find(
    (name) => row[name] && !WHOLE.test(row[name]),
  );
  if (wrong) return `${wrong} is ${excerpt(row[wrong] ?? '')}, not a whole number`;
  return needed.includes('CreationDate') && Number.isNaN(timeOf(row))
    ? `${excerpt(row.CreationDate ?? '')} is not a date`
    : undefined;
}

/** NaN also where day and month could be either way round. */
function timeOf({ CreationDate = '' }: XmlAttributes): number {
  const text = CreationDate.trim();
  const readings = /^\d{4}/.test(text)
    ? [readTime(text)]
    : [readTime(text, 0), readTime(text, 1)].filter((time) => !Number.isNaN(time));
  return new Set(readings).size === 1 ? readings[0] : NaN;
}

/** One site's rows. They come in no useful order, so all are held, compactly, and linked at the end. */
export class Site {
  /** Numbers every post id that is met, also as a parent. The lists below go by that number. */
  private readonly postIds = new Dictionary();
  private readonly posts = {
    kind: ids(),
    owner: ids(),
    parent: ids(),
    time: ids(),
    score: new NumberList(Float64Array, NaN),
    title: new SparseTexts(),
    tags: new SparseTexts(),
  };
  private readonly postOrder = new NumberList(Uint32Array);
  private readonly comments = { post: ids(), user: ids(), time: ids() };
  private readonly commentIds = new Dictionary();
  private readonly userIds = new Dictionary();
  private readonly userNames = new SparseTexts();
  private readonly users: VertexTable;
  private readonly replies: Links;

  constructor(
    private readonly reading: Reading,
    private readonly prefix: string,
  ) {
    this.users = reading.builder.vertices('user');
    this.replies = reading.builder.links(this.users, this.users);
  }

  addPost(row: XmlAttributes): string | undefined {
    const { account } = this.reading;
    const fault = faultOf(row, ['Id', 'PostTypeId', 'CreationDate']);
    if (fault) return fault;
    const kind = Number(row.PostTypeId);
    const post = this.number(this.postIds, row.Id);
    if (kind !== QUESTION && kind !== ANSWER) account.leaveOut('post that is no question or answer');
    else if (this.posts.kind.get(post) !== NONE) account.repeated++;
    else {
      this.postOrder.push(post);
      this.posts.kind.set(post, kind);
      this.posts.owner.set(post, this.number(this.userIds, row.OwnerUserId));
      this.posts.parent.set(post, kind === ANSWER ? this.number(this.postIds, row.ParentId) : post);
      this.posts.time.set(post, timeOf(row));
      this.posts.score.set(post, Number(row.Score ?? NaN));
      if (row.Title) this.posts.title.set(post, sliceOf(tidied(row.Title)));
      if (row.Tags) this.posts.tags.set(post, sliceOf(tidied(row.Tags)));
    }
    return undefined;
  }

  addComment(row: XmlAttributes): string | undefined {
    const fault = faultOf(row, ['PostId', 'CreationDate']);
    if (fault) return fault;
    const known = this.commentIds.size;
    const comment = this.number(this.commentIds, row.Id);
    if (comment !== NONE && comment < known) this.reading.account.repeated++;
    else {
      this.comments.post.push(this.number(this.postIds, row.PostId));
      this.comments.user.push(this.number(this.userIds, row.UserId));
      this.comments.time.push(timeOf(row));
    }
    return undefined;
  }

  addUser(row: XmlAttributes): string | undefined {
    const fault = faultOf(row, ['Id']);
    const user = fault ? NONE : this.number(this.userIds, row.Id);
    if (user !== NONE && row.DisplayName?.trim()) this.userNames.set(user, sliceOf(tidied(row.DisplayName)));
    return fault;
  }

  finish(): void {
    const { account, period } = this.reading;
    this.addPostVertices();
    for (let comment = 0; comment < this.comments.post.length; comment++) {
      const [post, user, time] = [this.comments.post, this.comments.user, this.comments.time].map((list) =>
        list.get(comment),
      );
      if (!period.admits(time)) continue;
      const obstacle = this.addReply(user, post, time);
      if (obstacle) account.leaveOut(`comment ${obstacle}`);
      else account.kept++;
    }
  }

  private addPostVertices(): void {
    const { account, period, builder } = this.reading;
    const [posts, tags] = [builder.vertices('post'), builder.vertices('tag')];
    const [owned, tagged] = [builder.links(posts, this.users), new DistinctLinks(builder.links(posts, tags))];
    const { kind, owner, parent, time, score, title } = this.posts;
    for (const post of this.postOrder.finish()) {
      if (!period.admits(time.get(post))) continue;
      account.kept++;
      const isAnswer = kind.get(post) === ANSWER;
      const vertex = posts.add(sliceOf(this.prefix + textOf(this.postIds.at(post))));
      if (title.has(post)) posts.names.set(vertex, title.get(post));
      posts.texts('kind').set(vertex, sliceOf(isAnswer ? 'answer' : 'question'));
      posts.numbers('year').set(vertex, new Date(time.get(post)).getUTCFullYear());
      posts.numbers('score').set(vertex, score.get(post));
      if (owner.get(post) !== NONE) owned.add(vertex, this.userVertex(owner.get(post)));
      for (const tag of this.tagsOf(post)) tagged.add(vertex, tags.add(sliceOf(tag)));
      const obstacle = isAnswer && this.addReply(owner.get(post), parent.get(post), time.get(post));
      if (obstacle) account.detail(`answers ${obstacle}, kept without an interaction`);
    }
  }

  /** Links a user to the owner of a post, or says what stands in the way. */
  private addReply(user: number, post: number, time: number): string | undefined {
    if (post === NONE || this.posts.kind.get(post) === NONE) return 'to a post that is not there';
    const owner = this.posts.owner.get(post);
    if (user === NONE || owner === NONE) return 'with a missing or negative user';
    if (user === owner) return 'to oneself';
    const edge = this.replies.add(this.userVertex(user), this.userVertex(owner));
    this.replies.table.times.set(edge, time);
    this.replies.table.label(edge, this.tagsOf(post));
    return undefined;
  }

  /** An answer has its question's. */
  private tagsOf(post: number): string[] {
    const question = this.posts.parent.get(post);
    return question === NONE ? [] : splitLabels(textOf(this.posts.tags.get(question)));
  }

  private userVertex(user: number): number {
    const key = this.userIds.at(user);
    const vertex = this.users.add(this.prefix ? sliceOf(this.prefix + textOf(key)) : key);
    if (this.userNames.has(user) && !this.users.names.has(vertex))
      this.users.names.set(vertex, this.userNames.get(user));
    return vertex;
  }

  private number(dictionary: Dictionary, id: string | undefined): number {
    if (!id || Number(id) < 0) return NONE;
    const { bytes, end } = sliceOf(id.trim());
    return dictionary.intern(bytes, 0, end);
  }
}
