import type { ModelId } from '../../core/facts';
import type { GalleryScreen, GalleryView } from '../../core/phone';

export interface GalleryState {
  readonly type: 'state';
  /** The name of the page, or why there is none. */
  readonly subject: string;
  readonly view: GalleryView;
  readonly screens: readonly GalleryScreen[];
}

export type FromGalleryView =
  | { readonly type: 'ready' }
  | { readonly type: 'view'; readonly view: GalleryView }
  | { readonly type: 'open'; readonly model: ModelId };
